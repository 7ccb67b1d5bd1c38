// Writes what passes as a batch of tokens, in the format that `protocol.ts` describes, so that scan mode need not stop for each.
import { AttributeFlag, NO_SYMBOL, Token } from '../../protocol';
import { copy } from '../bytes';
import { writtenSegmentAt } from '../fast-path/tag-templates';
import { count, ensureCapacity } from '../heap';
import { TagTemplate } from '../fast-path/structures';
import {
  batch,
  batchText,
  batchTokens,
  bindings,
  input,
  location,
  parser,
  piece,
  recordMarks,
  Section,
  sortedAttributes,
  strings,
  target,
  valueAt,
} from '../layout';
import { Attribute, Binding, Element, Stack } from '../structures';
import { attributeAt, attributeCount } from '../parser/attributes';
import { countLinesTo } from '../parser/location';
import { bindingAt, prefixOf, uriOf } from '../parser/namespaces';
import { offsetOf } from '../parser/window';
import { spend } from '../work';
import { itemAt, itemCount } from '../writer/order';
import { forgetTemplates } from '../writer/writers';
import { beginRecord, endRecord, markupSoFar, textSoFar, tokensSoFar } from './records';
import { intern } from './symbols';
import { putUnit, putUtf16 } from './utf16';

/** V8 makes strings of this size in its young generation, where they are cheap to collect. */
const BYTES_PER_PAUSE: u32 = 96 * 1024;
/** The fields of any token, or of one attribute, without their strings. */
const FIELD_BYTES: u32 = 32;

/** Before any input: the batch gets the tokens of events, for the whole document. */
export function beginEvents(): void {
  batch.isActive = batch.isOfEvents = true;
}

/** Within a record: leaves what follows out of its tree, or takes it in again. */
export function setBatchActive(isActive: bool): void {
  forgetTemplates();
  batch.isActive = isActive;
}

/** The host has taken all of it. The offsets of events start again. */
export function clearBatch(): void {
  batch.takenTokens += batchTokens.size;
  batch.takenText += batchText.size;
  batchTokens.size = batchText.size = recordMarks.size = 0;
  if (batch.isOfEvents) batch.firstText = textSoFar();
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
  return putCount(putUnit(to, kind), u32(textSoFar() - batch.firstText));
}

function markupOffset(): u32 {
  return u32(markupSoFar() - batch.firstMarkup);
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

/** An event has them in the order written, and a record in canonical order. */
function batchAttributes(): void {
  const total = batch.isOfEvents ? attributeCount() : itemCount(sortedAttributes);
  for (let index: u32 = 0; index < total; index++) {
    const attribute = batch.isOfEvents ? attributeAt(index) : itemAt<Attribute>(sortedAttributes, index);
    if ((attribute.flags & AttributeFlag.Declaration) != 0) continue;
    let to = reserve(batchTokens, FIELD_BYTES + 2 * (attribute.nameLength + attribute.valueLength));
    to = putSymbol(to, attribute.name, attribute.nameLength);
    commit(batchTokens, putString(to, attribute.value, attribute.valueLength));
  }
}

/** Up to the name of the element that has begun last, which is at `depth`. */
function beginStartToken(depth: u32, stringBytes: u32): usize {
  if (depth == batch.recordDepth) beginRecord();
  batch.lastStartToken = u32(tokensSoFar() - batch.firstToken);
  const to = beginToken(Token.Start, stringBytes);
  if (batch.isOfEvents) return putPosition(to);
  return putCount(putCount(to, markupOffset()), u32(parser.elementCount - batch.firstIndex));
}

/** Before the writers have the tag. */
export function batchStartTag(element: Element): void {
  let to = beginStartToken(parser.depth, element.nameLength);
  element.token = batch.lastStartToken;
  batch.fixedStart = u32(to - batchTokens.base);
  to = putSymbol(to, strings.base + element.name, element.nameLength);
  to = putCount(to, count<Binding>(bindings) - element.firstBinding);
  commit(batchTokens, putCount(to, itemCount(sortedAttributes)));
  if (element.handsDown) batchDeclarations(element);
  batch.fixedEnd = batchTokens.size;
  batchAttributes();
}

/** The same for a tag that has matched a template, and is not on the stack. */
export function batchTemplate(template: TagTemplate, tagLength: u32): void {
  // The fields of an attribute take no more units than its name, its quotes and the "=" take bytes.
  let to = beginStartToken(parser.depth + 1, template.fixedLength + tagLength);
  copy(to, template.fixed, template.fixedLength);
  to += template.fixedLength;
  for (let index: u32 = 0; index < template.valueCount; index++) {
    const value = batch.isOfEvents ? valueAt(index) : writtenSegmentAt(template, index).value;
    to = putString(putUnit(to, value.segment.symbol), value.start, value.length);
  }
  commit(batchTokens, to);
}

/** After the writers have the tag. */
export function batchEndTag(depth: u32, startToken: u32): void {
  const to = beginToken(Token.End, 0);
  commit(batchTokens, batch.isOfEvents ? to : putCount(putCount(to, markupOffset()), startToken));
  if (depth == batch.recordDepth) endRecord();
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
