// Writers and their buffers. Those on the active list receive what is read; a suspended one keeps its state.
import { Form, XML_NAMESPACE } from '../../protocol';
import { append, copy } from '../bytes';
import { allocate, ensureCapacity, extend, newStack } from '../heap';
import { deliver } from '../host';
import { decoded, parser } from '../layout';
import { Writer } from '../structures';
import { spend } from '../work';
import { decodeBase64 } from './base64';

/** The first few writers carry the bulk of a document. Thousands may be open, so the others get little. */
const LARGE_BUFFERS: u32 = 4;
const LARGE_BUFFER: u32 = 65536;
const SMALL_BUFFER: u32 = 1024;
const BYTES_PER_PAUSE: u32 = 1 << 20;

export function writerAt(address: usize): Writer {
  return changetype<Writer>(address);
}

function newWriter(): Writer {
  const writer = writerAt(allocate(u32(offsetof<Writer>())));
  const size = parser.writerCount++ < LARGE_BUFFERS ? LARGE_BUFFER : SMALL_BUFFER;
  writer.buffer = allocate(size);
  writer.limit = writer.buffer + size;
  writer.rendered = newStack();
  writer.undo = newStack();
  writer.prefixList = newStack();
  writer.xmlAttributes = newStack();
  return writer;
}

/** Returns a suspended writer. */
export function openWriter(form: Form, keepsComments: bool, prefixList: usize, prefixListLength: u32): Writer {
  const isReused = parser.freeWriters != 0;
  const writer = isReused ? writerAt(parser.freeWriters) : newWriter();
  if (isReused) parser.freeWriters = writer.next;
  writer.cursor = writer.buffer;
  writer.sentBytes = 0;
  writer.form = form;
  writer.keepsComments = keepsComments;
  writer.isAtApex = writer.isBadBase64 = false;
  writer.groupLength = writer.padding = 0;
  writer.undoDepth = writer.undo.size = writer.rendered.size = writer.prefixList.size = 0;
  append(writer.prefixList, prefixList, prefixListLength);
  store<u32>(renderedEntry(writer, XML_NAMESPACE), XML_NAMESPACE);
  return writer;
}

/** Takes a suspended writer. */
export function closeWriter(writer: Writer): void {
  flush(writer);
  writer.next = parser.freeWriters;
  parser.freeWriters = changetype<usize>(writer);
}

/** What is written or watched has changed, so no tag can be taken to go as it did: see fast-path/tag-templates.ts. */
export function forgetTemplates(): void {
  parser.changedAt = parser.elementCount;
}

export function linkWriter(writer: Writer): void {
  writer.previous = 0;
  writer.next = parser.activeWriters;
  if (writer.next != 0) writerAt(writer.next).previous = changetype<usize>(writer);
  parser.activeWriters = changetype<usize>(writer);
}

export function unlinkWriter(writer: Writer): void {
  if (writer.next != 0) writerAt(writer.next).previous = writer.previous;
  if (writer.previous != 0) writerAt(writer.previous).next = writer.next;
  else parser.activeWriters = writer.next;
}

export function resumeWriter(writer: Writer): void {
  forgetTemplates();
  linkWriter(writer);
}

export function suspendWriter(writer: Writer): void {
  forgetTemplates();
  unlinkWriter(writer);
}

/** Makes the element about to be written an apex, which in inclusive form has these `xml:*` attributes. */
export function markApex(writer: Writer, xmlAttributes: usize, length: u32): void {
  forgetTemplates();
  writer.isAtApex = true;
  writer.xmlAttributes.size = 0;
  append(writer.xmlAttributes, xmlAttributes, length);
}

/** Where a writer notes the URI that its output has in scope for a prefix. */
export function renderedEntry(writer: Writer, prefixId: u32): usize {
  const rendered = writer.rendered;
  if (prefixId * 4 >= rendered.size) {
    const missing = prefixId * 4 + 4 - rendered.size;
    memory.fill(extend(rendered, missing), 0, missing);
  }
  return rendered.base + prefixId * 4;
}

function send(writer: Writer, start: usize, length: u32): void {
  spend(length);
  writer.sentBytes += length;
  parser.deliveredSincePause += length;
  if (parser.deliveredSincePause >= BYTES_PER_PAUSE) parser.mustPause = true;
  if (writer.form == Form.Base64) {
    ensureCapacity(decoded, length);
    length = decodeBase64(writer, start, length, decoded.base);
    start = decoded.base;
  }
  deliver(changetype<usize>(writer), start, length);
}

export function flush(writer: Writer): void {
  const length = u32(writer.cursor - writer.buffer);
  writer.cursor = writer.buffer;
  if (length > 0) send(writer, writer.buffer, length);
}

// The functions below take the place to write at and return the next. Keeping it out of memory while a tag is
// written is worth a tenth of the kernel's time; the caller stores it back in `writer.cursor`.

function flushAt(writer: Writer, to: usize): usize {
  writer.cursor = to;
  flush(writer);
  return writer.buffer;
}

function putAfterFlush(writer: Writer, to: usize, start: usize, length: u32): usize {
  const buffer = flushAt(writer, to);
  if (buffer + length > writer.limit) {
    send(writer, start, length);
    return buffer;
  }
  memory.copy(buffer, start, length);
  return buffer + length;
}

export function put(writer: Writer, to: usize, start: usize, length: u32): usize {
  if (to + length > writer.limit) return putAfterFlush(writer, to, start, length);
  copy(to, start, length);
  return to + length;
}

/** Unchecked: the few bytes of punctuation between one `put` and the next fit the buffer's slack. */
export function putByte(to: usize, byte: u32): usize {
  store<u8>(to, byte);
  return to + 1;
}

/** Takes a literal of up to eight characters, and narrows them from UTF-16 all at once. */
export function putAscii(writer: Writer, to: usize, literal: string): usize {
  if (to > writer.limit) to = flushAt(writer, to);
  const characters = v128.load(changetype<usize>(literal));
  v128.store(to, i8x16.narrow_i16x8_u(characters, characters));
  return to + literal.length;
}
