// What the host may call. `../exports.ts` gives the same list its TypeScript types.
import { AttributeFlag } from '../protocol';
import { addAttribute, attributeAt, setFlag } from './parser/attributes';
import { allocate, at, count, ensureCapacity, reserveScratch, wipe } from './heap';
import {
  batchText,
  batchTokens,
  bindings,
  elements,
  input,
  limits,
  location,
  parser,
  piece,
  recordMarks,
  scratch,
  Section,
  strings,
  symbolText,
  target,
  xmlAttributes,
} from './layout';
import { Binding, Element, Stack, XmlAttribute } from './structures';
import { countLinesTo } from './parser/location';
import { bindBuiltInNamespaces } from './parser/namespaces';
import { offsetOf, openWindow } from './parser/window';

export { attributeAt, attributeCount } from './parser/attributes';
export { beginEvents, clearBatch, setBatchActive } from './batch/batch';
export { beginRun, openRecordDepth } from './batch/records';
export { symbolAt, symbolCount } from './batch/symbols';
export { isWholeBase64 } from './writer/base64';
export { bindingAt } from './parser/namespaces';
export { run } from './run';
export { watchDepth, watchEnd, watchId, watchIdAttribute, watchName } from './parser/watch';
export { enterEntity, extendWindow } from './parser/window';
export { closeWriter, flush, markApex, openWriter, resumeWriter, suspendWriter } from './writer/writers';
export { allocate, reserveScratch, wipe };

export function begin(hashSeed: u32, depth: u32, attributes: u32, namespaces: u32, tagBytes: u32): void {
  parser.hashSeed = hashSeed;
  limits.depth = depth;
  limits.attributes = attributes;
  limits.namespaces = namespaces;
  limits.tagBytes = tagBytes;
  openWindow();
  // The fast path takes a tag that hands anything down only where all of the tag would fit here.
  ensureCapacity(strings, 4096);
  bindBuiltInNamespaces();
}

export function endInput(): void {
  input.isFinal = true;
}

/** Returns the work done since the last call, and sets how much may be done until the next. */
export function exchangeWork(allowance: f64): f64 {
  const done = parser.work;
  parser.work = 0;
  limits.work = u64(allowance);
  return f64(done);
}

/** Room for a string that the kernel only needs during the next call. It is not kept from the next `reserveScratch`. */
export function borrowScratch(length: u32): usize {
  const start = reserveScratch(length);
  scratch.size -= length;
  return start;
}

export function depth(): u32 {
  return parser.depth;
}

export function elementAt(depth: u32): Element {
  return at<Element>(elements, depth - 1);
}

export function elementCount(): f64 {
  return f64(parser.elementCount);
}

export function elementIndex(depth: u32): f64 {
  return f64(elementAt(depth).index);
}

export function isEmptyTag(): bool {
  return parser.isEmptyTag;
}

export function inSection(): bool {
  return parser.section != Section.Content;
}

export function bindingCount(): u32 {
  return count<Binding>(bindings);
}

export function xmlAttributeCount(): u32 {
  return count<XmlAttribute>(xmlAttributes);
}

export function xmlAttributeAt(index: u32): XmlAttribute {
  return at<XmlAttribute>(xmlAttributes, index);
}

export function stringsBase(): usize {
  return strings.base;
}

export function pieceSpan(): Stack {
  return piece;
}

export function targetSpan(): Stack {
  return target;
}

export function batchTokensSpan(): Stack {
  return batchTokens;
}

export function batchTextSpan(): Stack {
  return batchText;
}

export function recordMarksSpan(): Stack {
  return recordMarks;
}

export function symbolTextBase(): usize {
  return symbolText.base;
}

export function tokenStart(): usize {
  return input.tokenStart;
}

export function cursor(): usize {
  return input.cursor;
}

export function inputEnd(): usize {
  return input.end;
}

export function documentOffset(address: usize): f64 {
  return f64(offsetOf(address));
}

/** Addresses must be asked for in document order. */
export function lineAt(address: usize): f64 {
  countLinesTo(offsetOf(address));
  return f64(location.line + 1);
}

/** Of the address last given to `lineAt`. */
export function column(): f64 {
  return f64(location.column + 1);
}

/** Has `completeTag` called for every start tag. */
export function useAttributeLists(): void {
  parser.hasAttributeLists = true;
}

export function addDefaultAttribute(name: usize, nameLength: u32, prefixLength: u32): void {
  addAttribute(name, nameLength, prefixLength);
}

export function setAttributeValue(index: u32, value: usize, length: u32): void {
  const attribute = attributeAt(index);
  attribute.value = value;
  attribute.valueLength = length;
  setFlag(attribute, AttributeFlag.Special);
}

export function sawRoot(): bool {
  return parser.sawRoot;
}

export function allowRoots(): void {
  parser.allowsRoots = true;
}
