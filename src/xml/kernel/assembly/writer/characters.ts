// Hands text, comments and instructions to every active writer, to the batch, and in event mode to `piece`. Canonical XML §2.3.
import { Form } from '../../protocol';
import { AMPERSAND, append, byteAt, CR, GREATER_THAN, LESS_THAN, LF, QUOTE, TAB } from '../bytes';
import { batch, CHARACTER, parser, piece, Section } from '../layout';
import { Writer } from '../structures';
import { batchCharacters } from '../batch/batch';
import { encodeCharacter } from '../parser/references';
import { put, putAscii, writerAt } from './writers';
import { spend } from '../work';

function escapeOf(byte: u32): string {
  if (byte == AMPERSAND) return '&amp;';
  if (byte == LESS_THAN) return '&lt;';
  if (byte == GREATER_THAN) return '&gt;';
  if (byte == QUOTE) return '&quot;';
  if (byte == TAB) return '&#x9;';
  return byte == LF ? '&#xA;' : '&#xD;';
}

export function putEscapedValue(writer: Writer, to: usize, start: usize, length: u32): usize {
  const end = start + length;
  for (let next = start; next < end; next++) {
    const byte = byteAt(next);
    if (byte > CR && byte != AMPERSAND && byte != LESS_THAN && byte != QUOTE) continue;
    to = putAscii(writer, put(writer, to, start, u32(next - start)), escapeOf(byte));
    start = next + 1;
  }
  return put(writer, to, start, u32(end - start));
}

function write(writer: Writer, start: usize, length: u32): void {
  writer.cursor = put(writer, writer.cursor, start, length);
}

function writeAscii(writer: Writer, literal: string): void {
  writer.cursor = putAscii(writer, writer.cursor, literal);
}

function keepPiece(start: usize, length: u32): void {
  append(piece, start, length);
}

/** Text that needs no escaping. */
export function writeText(start: usize, length: u32): void {
  if (parser.isEventMode) keepPiece(start, length);
  if (batch.isActive) batchCharacters(start, length);
  for (let next = parser.activeWriters; next != 0; next = writerAt(next).next) write(writerAt(next), start, length);
}

/** One character of text, which may need it. */
export function writeCharacter(code: u32): void {
  const length = encodeCharacter(CHARACTER, code);
  const needsEscape = code == AMPERSAND || code == LESS_THAN || code == GREATER_THAN || code == CR;
  if (parser.isEventMode) keepPiece(CHARACTER, length);
  if (batch.isActive) batchCharacters(CHARACTER, length);
  for (let next = parser.activeWriters; next != 0; next = writerAt(next).next) {
    const writer = writerAt(next);
    if (needsEscape && writer.form < Form.Text) writeAscii(writer, escapeOf(code));
    else write(writer, CHARACTER, length);
  }
}

function wantsSection(writer: Writer): bool {
  spend(1);
  if (writer.form >= Form.Text || parser.section == Section.Declaration) return false;
  return parser.section != Section.Comment || writer.keepsComments;
}

/** A part of the open comment or instruction. */
export function writeMarkup(start: usize, length: u32): void {
  for (let next = parser.activeWriters; next != 0; next = writerAt(next).next) {
    if (wantsSection(writerAt(next))) write(writerAt(next), start, length);
  }
}

export function writeMarkupAscii(literal: string): void {
  for (let next = parser.activeWriters; next != 0; next = writerAt(next).next) {
    if (wantsSection(writerAt(next))) writeAscii(writerAt(next), literal);
  }
}

/** The content of the open comment or instruction. */
export function writeMarkupData(start: usize, length: u32): void {
  const isKept = parser.isEventMode || batch.isOfEvents;
  if (isKept && parser.section != Section.Declaration) keepPiece(start, length);
  writeMarkup(start, length);
}

export function writeMarkupByte(byte: u32): void {
  store<u8>(CHARACTER, byte);
  writeMarkupData(CHARACTER, 1);
}
