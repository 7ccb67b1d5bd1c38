// Which namespace declarations a start tag gets: Canonical XML §2.3 and Exclusive Canonical XML §3.
// Both come down to "declare a candidate unless the output already has it in scope", and differ in the candidates.
import { AttributeFlag, BUILT_IN_BINDINGS, Fault, Form, NO_NAMESPACE } from '../../protocol';
import { byteAt, equal, QUOTE, SPACE } from '../bytes';
import { putEscapedValue } from './characters';
import { noteRendering } from '../fast-path/scopes';
import { count, last, pop, push } from '../heap';
import { fault } from '../host';
import { bindings, input, parser, sortedAttributes, sortedBindings } from '../layout';
import { Attribute, Binding, Element, Rendering, Writer } from '../structures';
import { bindingAt, prefixOf, uriOf } from '../parser/namespaces';
import { addItem, itemAt, itemCount, sort } from './order';
import { spend } from '../work';
import { put, putAscii, putByte, renderedEntry } from './writers';

/** Canonical XML §2.1: a relative namespace URI is a failure. */
function requireAbsolute(binding: Binding): void {
  if (binding.isRelative) fault(Fault.RelativeNamespace, input.tokenStart, uriOf(binding), binding.uriLength);
}

/** The output now has this URI in scope for this prefix, until the open element ends. */
export function markRendered(writer: Writer, prefixId: u32, uriId: u32): void {
  const entry = renderedEntry(writer, prefixId);
  const before = push<Rendering>(writer.undo);
  before.depth = writer.undoDepth = parser.depth;
  before.prefixId = prefixId;
  before.uriId = load<u32>(entry);
  store<u32>(entry, uriId);
  parser.top.handsDown = true;
}

function consider(writer: Writer, binding: Binding): void {
  if (load<u32>(renderedEntry(writer, binding.prefixId)) == binding.uriId) return;
  requireAbsolute(binding);
  markRendered(writer, binding.prefixId, binding.uriId);
  noteRendering(changetype<usize>(writer), binding.prefixId, binding.uriId);
  addItem(sortedBindings, binding);
}

function isListed(writer: Writer, binding: Binding): bool {
  const list = writer.prefixList;
  spend(list.size);
  let start = list.base;
  for (let next = start; next < list.base + list.size; next++) {
    if (byteAt(next) != SPACE) continue;
    if (equal(start, u32(next - start), prefixOf(binding), binding.prefixLength)) return true;
    start = next + 1;
  }
  return false;
}

/** The element's own declarations, or at an apex all that are in force. */
function considerDeclared(writer: Writer, element: Element): void {
  const total = count<Binding>(bindings);
  const first: u32 = writer.isAtApex ? BUILT_IN_BINDINGS : element.firstBinding;
  spend(total - first);
  for (let index = first; index < total; index++) {
    const binding = bindingAt(index);
    if (writer.form == Form.Fragment) {
      if (index >= element.firstBinding) addItem(sortedBindings, binding);
      continue;
    }
    if (index >= element.firstBinding) requireAbsolute(binding);
    if (bindingAt(binding.prefixId).innermost != index) continue;
    if (writer.form == Form.Inclusive || isListed(writer, binding)) consider(writer, binding);
  }
}

function considerUtilized(writer: Writer, element: Element): void {
  consider(writer, bindingAt(element.binding));
  // Attributes without a namespace sort first, and utilize nothing.
  for (let index = itemCount(sortedAttributes); index > 0; index--) {
    const attribute = itemAt<Attribute>(sortedAttributes, index - 1);
    if (attribute.uriId == NO_NAMESPACE) break;
    consider(writer, bindingAt(attribute.binding));
  }
}

function putConsidered(writer: Writer, to: usize): usize {
  sort<Binding>(sortedBindings);
  for (let index: u32 = 0; index < itemCount(sortedBindings); index++) {
    const binding = itemAt<Binding>(sortedBindings, index);
    to = putAscii(writer, to, binding.prefixLength > 0 ? ' xmlns:' : ' xmlns');
    to = putAscii(writer, put(writer, to, prefixOf(binding), binding.prefixLength), '="');
    if (binding.isSpecial) to = putEscapedValue(writer, to, uriOf(binding), binding.uriLength);
    else to = put(writer, to, uriOf(binding), binding.uriLength);
    to = putByte(to, QUOTE);
  }
  sortedBindings.size = 0;
  return to;
}

export function putDeclarations(writer: Writer, to: usize, element: Element): usize {
  if (writer.isAtApex || (parser.attributeFlags & AttributeFlag.Declaration) != 0) considerDeclared(writer, element);
  if (writer.form == Form.Exclusive) considerUtilized(writer, element);
  return sortedBindings.size > 0 ? putConsidered(writer, to) : to;
}

/** Takes the declarations of the element that ends out of the output's scope. */
export function forgetDeclarations(writer: Writer): void {
  while (writer.undoDepth == parser.depth) {
    const before = last<Rendering>(writer.undo);
    store<u32>(renderedEntry(writer, before.prefixId), before.uriId);
    pop<Rendering>(writer.undo);
    writer.undoDepth = writer.undo.size > 0 ? last<Rendering>(writer.undo).depth : 0;
  }
}
