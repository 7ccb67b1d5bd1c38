// What the fast path does to the stack of open elements, in place of `parser/tags.ts`.
// No stack of the reader grows here, so their limits stay with it: see `checkOpenTags`.
import { copy } from '../bytes';
import { TagTemplate } from './structures';
import { batch, bindings, elements, parser, strings, valueAt, xmlAttributes } from '../layout';
import { Binding, Element, XmlAttribute } from '../structures';
import { rememberXmlAttribute } from '../parser/attributes';
import { bind } from '../parser/namespaces';
import { closeElement } from '../parser/tags';
import { forgetDeclarations, markRendered } from '../writer/declarations';
import { writerAt } from '../writer/writers';
import { declarationAt, renderingAt } from './tag-templates';

export function hasRoomFor(template: TagTemplate, tagLength: u32): bool {
  if ((template.xmlAttributeCount | template.declarationCount) == 0)
    return strings.size + template.nameLength <= strings.capacity;
  return (
    strings.size + tagLength <= strings.capacity &&
    bindings.size + template.declarationCount * offsetof<Binding>() <= bindings.capacity &&
    xmlAttributes.size + template.xmlAttributeCount * offsetof<XmlAttribute>() <= xmlAttributes.capacity
  );
}

function handDown(template: TagTemplate): void {
  parser.top.handsDown = true;
  for (let index: u32 = 0; index < template.declarationCount; index++) {
    const declaration = declarationAt(template, index);
    bind(declaration.prefix, declaration.prefixLength, declaration.uri, declaration.uriLength);
  }
  for (let index: u32 = 0; index < template.renderingCount; index++) {
    const rendering = renderingAt(template, index);
    markRendered(rendering.writer, rendering.prefixId, rendering.uriId);
  }
  if (template.xmlAttributeCount == 0) return;
  for (let index: u32 = 0; index < template.valueCount; index++) {
    const value = valueAt(index);
    if (value.segment.xmlNameLength > 0)
      rememberXmlAttribute(value.segment.xmlName, value.segment.xmlNameLength, value.start, value.length);
  }
}

/** For the tag that was matched last. */
export function enter(template: TagTemplate, name: usize): void {
  const element = changetype<Element>(changetype<usize>(parser.top) + offsetof<Element>());
  const nameOffset = strings.size;
  copy(strings.base + nameOffset, name, template.nameLength);
  strings.size = nameOffset + template.nameLength;
  element.name = nameOffset;
  element.nameLength = template.nameLength;
  element.prefixLength = template.prefixLength;
  element.binding = template.binding;
  element.firstBinding = template.bindingCount;
  element.endIsWatched = element.handsDown = false;
  element.token = batch.lastStartToken;
  element.index = parser.elementCount;
  element.scope = template.scope;
  elements.size += u32(offsetof<Element>());
  parser.top = element;
  parser.depth++;
  if ((template.declarationCount | template.renderingCount | template.xmlAttributeCount) != 0) handDown(template);
}

function takeBackAndLeave(): void {
  for (let next = parser.activeWriters; next != 0; next = writerAt(next).next) forgetDeclarations(writerAt(next));
  closeElement();
}

export function leave(top: Element): void {
  if (top.handsDown) {
    takeBackAndLeave();
    return;
  }
  strings.size = top.name;
  elements.size -= u32(offsetof<Element>());
  parser.top = changetype<Element>(changetype<usize>(top) - offsetof<Element>());
  parser.depth--;
}
