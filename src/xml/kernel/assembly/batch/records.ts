// A record is an element that the batch holds as a tree. The host begins the first of a run, and may let the run go on
// over the siblings of the same name that follow. So the kernel need not stop for each record of a feed.
// A run ends at a sibling of another kind (`continuesRun`), at the end of the parent (`endElement` in parser/tags.ts), or
// with its first record where it has `NO_KIND` (`endRecord`). The fast path leaves all three to the reader.
import { NO_SYMBOL } from '../../protocol';
import { push } from '../heap';
import { RecordMark } from './structures';
import { batch, batchText, batchTokens, input, location, parser, recordMarks, strings } from '../layout';
import { Element, Writer } from '../structures';
import { countLinesTo } from '../parser/location';
import { bindingAt, uriOf } from '../parser/namespaces';
import { offsetOf } from '../parser/window';
import { linkWriter, unlinkWriter } from '../writer/writers';
import { intern } from './symbols';

/** No element continues a run of this kind: the host wants only one record, or the name or namespace has no symbol. */
export const NO_KIND: u32 = 0;

/** Equal for elements of the same name and namespace. */
export function kindOf(element: Element): u32 {
  const binding = bindingAt(element.binding);
  const name = intern(strings.base + element.name, element.nameLength);
  const uri = intern(uriOf(binding), binding.uriLength);
  return name == NO_SYMBOL || (uri == NO_SYMBOL && binding.uriLength > 0) ? NO_KIND : (uri << 16) | name;
}

/** At a start tag. `markup` is a suspended writer, which is active for as long as the run lasts. */
export function beginRun(markup: Writer, repeats: bool): void {
  // The templates stay, since those of a batch are kept apart from the others.
  linkWriter(markup);
  batch.markup = markup;
  batch.isActive = true;
  batch.recordDepth = parser.depth;
  batch.recordKind = repeats ? kindOf(parser.top) : NO_KIND;
}

export function endRun(): void {
  unlinkWriter(batch.markup);
  batch.isActive = false;
  batch.recordDepth = 0;
}

/** For a start tag that has been read: whether it is the next record of the run. Any other sibling ends the run. */
export function continuesRun(element: Element): bool {
  if (parser.depth != batch.recordDepth) return false;
  if (kindOf(element) == batch.recordKind) return true;
  endRun();
  return false;
}

/** The depth of the record that is open, or 0. */
export function openRecordDepth(): u32 {
  return batch.isInRecord ? batch.recordDepth : 0;
}

export function tokensSoFar(): u64 {
  return (batch.takenTokens + batchTokens.size) / 2;
}

export function textSoFar(): u64 {
  return (batch.takenText + batchText.size) / 2;
}

export function markupSoFar(): u64 {
  const writer = batch.markup;
  return writer.sentBytes + (writer.cursor - writer.buffer);
}

function pushMark(): RecordMark {
  const mark = push<RecordMark>(recordMarks);
  mark.tokens = f64(tokensSoFar());
  mark.text = f64(textSoFar());
  mark.markup = f64(markupSoFar());
  return mark;
}

/** Before its start tag is written. Its tokens count their offsets from here. */
export function beginRecord(): void {
  const mark = pushMark();
  countLinesTo(offsetOf(input.tokenStart));
  mark.index = f64(parser.elementCount);
  mark.line = f64(location.line + 1);
  mark.column = f64(location.column + 1);
  batch.isInRecord = true;
  batch.firstIndex = parser.elementCount;
  batch.firstToken = tokensSoFar();
  batch.firstText = textSoFar();
  batch.firstMarkup = markupSoFar();
}

/** After its end tag is written. */
export function endRecord(): void {
  pushMark();
  batch.isInRecord = false;
  if (batch.recordKind == NO_KIND) endRun();
}
