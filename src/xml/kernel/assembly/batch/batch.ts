// Writes what passes as a batch of tokens, in the format that `protocol.ts` describes, so that scan mode need not stop for each.
import { AttributeFlag, NO_SYMBOL, Token } from '../../protocol';
import { count, ensureCapacity } from '../heap';
import {
  batch,
  batchText,
  batchTokens,
  Binding,
  bindings,
  Element,
  input,
  location,
  parser,
  piece,
  Section,
  sortedAttributes,
  Stack,
  strings,
  target,
  Writer,
} from '../layout';
import { attributeAt, attributeCount } from '../parser/attributes';
import { countLinesTo } from '../parser/location';
import { bindingAt, prefixOf, uriOf } from '../parser/namespaces';
import { offsetOf } from '../parser/window';
import { spend } from '../work';
import { itemCount } from '../writer/order';
import { forgetTemplates } from '../writer/writers';
import { intern } from './symbols';
import { putUnit, putUtf16 } from './utf16';

/** V8 makes strings of this size in its young generation, where they are cheap to collect. */
const BYTES_PER_PAUSE: u32 = 96 * 1024;
/** The fields of any token, or of one attribute, without their strings. */
const FIELD_BYTES: u32 = 32;

/** With a writer, the batch is that of a tree, and `markup` is its text. Without one it is that of events. */
export function beginBatch(markup: Writer): void {
  batch.markup = markup;
  batch.firstIndex = parser.elementCount;
  batch.takenTokens = batch.takenText = 0;
  if (isOfTree()) markup.sentBytes = 0;
}

export function setBatchActive(isActive: bool): void {
  forgetTemplates();
  batch.isActive = isActive;
  batch.keepsSections = isActive && !isOfTree();
}

/** The host has taken both stacks. Offsets in a tree go on from there, and those of events start again. */
export function clearBatch(): void {
  if (isOfTree()) {
    batch.takenTokens += batchTokens.size;
    batch.takenText += batchText.size;
  }
  batchTokens.size = batchText.size = 0;
}

function isOfTree(): bool {
  return changetype<usize>(batch.markup) != 0;
}

/** Returns where to write up to `length` more bytes. */
function reserve(stack: Stack, length: u32): usize {
  ensureCapacity(stack, stack.size + length);
  return stack.base + stack.size;
}

function commit(stack: Stack, to: usize): void {
  stack.size = u32(to - stack.base);
  if (stack.size > BYTES_PER_PAUSE) parser.mustPause = true;
}

function putCount(to: usize, value: u32): usize {
  store<u32>(to, value);
  return to + 4;
}

function putLargeCount(to: usize, value: u64): usize {
  store<u64>(to, value);
  return to + 6;
}

function putString(to: usize, start: usize, length: u32): usize {
  const end = putUtf16(to + 4, start, length);
  putCount(to, u32(end - to - 4) / 2);
  return end;
}

function putSymbol(to: usize, start: usize, length: u32): usize {
  const id = intern(start, length);
  to = putUnit(to, id);
  return id == NO_SYMBOL ? putString(to, start, length) : to;
}

/** `stringBytes` is the UTF-8 of the strings that the caller goes on to put. */
function beginToken(kind: Token, stringBytes: u32): usize {
  const to = reserve(batchTokens, FIELD_BYTES + 2 * stringBytes);
  return putCount(putUnit(to, kind), (batch.takenText + batchText.size) / 2);
}

function markupOffset(): u32 {
  const writer = batch.markup;
  return writer.sentBytes + u32(writer.cursor - writer.buffer);
}

function putPosition(to: usize): usize {
  countLinesTo(offsetOf(input.tokenStart));
  return putLargeCount(putLargeCount(to, location.line + 1), location.column + 1);
}

function batchDeclarations(element: Element): void {
  for (let index = element.firstBinding; index < count<Binding>(bindings); index++) {
    const binding = bindingAt(index);
    let to = reserve(batchTokens, FIELD_BYTES + 2 * (binding.prefixLength + binding.uriLength));
    to = putSymbol(to, prefixOf(binding), binding.prefixLength);
    commit(batchTokens, putSymbol(to, uriOf(binding), binding.uriLength));
  }
}

function batchAttributes(): void {
  for (let index: u32 = 0; index < attributeCount(); index++) {
    const attribute = attributeAt(index);
    if ((attribute.flags & AttributeFlag.Declaration) != 0) continue;
    let to = reserve(batchTokens, FIELD_BYTES + 2 * (attribute.nameLength + attribute.valueLength));
    to = putSymbol(to, attribute.name, attribute.nameLength);
    commit(batchTokens, putString(to, attribute.value, attribute.valueLength));
  }
}

/** Before the writers have the tag. */
export function batchStartTag(element: Element): void {
  element.token = (batch.takenTokens + batchTokens.size) / 2;
  let to = beginToken(Token.Start, element.nameLength);
  if (isOfTree()) to = putCount(putCount(to, markupOffset()), u32(element.index - batch.firstIndex));
  else to = putPosition(to);
  to = putSymbol(to, strings.base + element.name, element.nameLength);
  to = putCount(to, count<Binding>(bindings) - element.firstBinding);
  commit(batchTokens, putCount(to, itemCount(sortedAttributes)));
  if (element.handsDown) batchDeclarations(element);
  batchAttributes();
}

/** After the writers have the tag. */
export function batchEndTag(element: Element): void {
  const to = beginToken(Token.End, 0);
  commit(batchTokens, isOfTree() ? putCount(putCount(to, markupOffset()), element.token) : to);
}

export function batchCharacters(start: usize, length: u32): void {
  commit(batchText, putUtf16(reserve(batchText, 2 * length), start, length));
}

/** Moves `piece` into the batch. */
export function batchSection(kind: Token): void {
  const targetLength = kind == Token.Instruction ? target.size : 0;
  // Each piece of an instruction repeats its target.
  spend(targetLength);
  let to = putUnit(beginToken(kind, targetLength + piece.size), u32(parser.section == Section.Content));
  if (kind == Token.Instruction) to = putSymbol(to, target.base, targetLength);
  commit(batchTokens, putString(to, piece.base, piece.size));
  piece.size = 0;
}
