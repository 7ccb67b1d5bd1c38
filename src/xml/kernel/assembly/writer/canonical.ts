// Canonical start and end tags, for every active writer. The batch gets them here too.
import { AttributeFlag, Form, XML_NAMESPACE } from '../../protocol';
import { GREATER_THAN, LESS_THAN, QUOTE, SLASH, SPACE } from '../bytes';
import { batchEndTag, batchStartTag } from '../batch/batch';
import { putEscapedValue } from './characters';
import { forgetDeclarations, putDeclarations } from './declarations';
import { batch, parser, sortedAttributes, strings } from '../layout';
import { Attribute, Element, Writer } from '../structures';
import { itemAt, itemCount, uriPrecedes } from './order';
import { put, putAscii, putByte, writerAt } from './writers';
import { spend } from '../work';

function putRewritten(writer: Writer, to: usize, attribute: Attribute): usize {
  to = putAscii(writer, put(writer, to, attribute.name, attribute.nameLength), '="');
  if ((attribute.flags & AttributeFlag.Special) == 0) to = put(writer, to, attribute.value, attribute.valueLength);
  else to = putEscapedValue(writer, to, attribute.value, attribute.valueLength);
  return putByte(to, QUOTE);
}

function putAttribute(writer: Writer, to: usize, attribute: Attribute): usize {
  to = putByte(to, SPACE);
  if (attribute.flags != AttributeFlag.Verbatim) return putRewritten(writer, to, attribute);
  return put(writer, to, attribute.name, u32(attribute.value - attribute.name) + attribute.valueLength + 1);
}

/** The `xml:*` attributes share a namespace, so the host's rendering of them goes in at one place. */
function putWithInherited(writer: Writer, to: usize): usize {
  const total = itemCount(sortedAttributes);
  let index: u32 = 0;
  for (; index < total && uriPrecedes(itemAt<Attribute>(sortedAttributes, index).uriId, XML_NAMESPACE); index++) {
    to = putAttribute(writer, to, itemAt<Attribute>(sortedAttributes, index));
  }
  to = put(writer, to, writer.xmlAttributes.base, writer.xmlAttributes.size);
  for (; index < total; index++) {
    const attribute = itemAt<Attribute>(sortedAttributes, index);
    if (attribute.uriId != XML_NAMESPACE) to = putAttribute(writer, to, attribute);
  }
  return to;
}

function putStartTag(writer: Writer, element: Element): void {
  let to = put(writer, putByte(writer.cursor, LESS_THAN), strings.base + element.name, element.nameLength);
  to = putDeclarations(writer, to, element);
  if (writer.isAtApex && writer.form == Form.Inclusive) {
    to = putWithInherited(writer, to);
  } else {
    const total = itemCount(sortedAttributes);
    for (let index: u32 = 0; index < total; index++)
      to = putAttribute(writer, to, itemAt<Attribute>(sortedAttributes, index));
  }
  writer.cursor = putByte(to, GREATER_THAN);
  writer.isAtApex = false;
}

function putEndTag(writer: Writer, element: Element): void {
  const to = putByte(putByte(writer.cursor, LESS_THAN), SLASH);
  writer.cursor = putByte(put(writer, to, strings.base + element.name, element.nameLength), GREATER_THAN);
  forgetDeclarations(writer);
}

export function writeStartTag(element: Element): void {
  if (batch.isActive) batchStartTag(element);
  for (let next = parser.activeWriters; next != 0; next = writerAt(next).next) {
    if (writerAt(next).form < Form.Text) putStartTag(writerAt(next), element);
    else spend(1);
  }
}

export function writeEndTag(element: Element): void {
  for (let next = parser.activeWriters; next != 0; next = writerAt(next).next) {
    if (writerAt(next).form < Form.Text) putEndTag(writerAt(next), element);
  }
  if (batch.isActive) batchEndTag(parser.depth, element.token);
}
