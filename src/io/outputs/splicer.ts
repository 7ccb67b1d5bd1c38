import { ChunkQueue, DROP, NO_BYTES, type Sink } from '../chunks.js';
import type { Decoder, Segment } from '../encodings/decoder.js';
import { findBrackets, UTF_8 } from '../encodings/encodings.js';

/**
 * Passes on the input's own bytes, with ranges dropped and text inserted, at offsets that the reader reports.
 *
 * Those offsets count UTF-8. Every cut is just before a "<" or just after a ">", so in another encoding the place is
 * found by counting brackets, which both sides have in the same order.
 */
export class Splicer {
  /** Where the output goes. It may be changed between calls. */
  sink: Sink;
  readonly #decoder: Decoder;
  /** Source bytes that the reader has not finished with: those of earlier segments, then the latest, which is lent. */
  readonly #older = new ChunkQueue();
  #latest: Uint8Array = NO_BYTES;
  #olderStart = 0;
  #latestStart = 0;
  #cursor = 0;
  #decodedEnd = 0;
  #findBrackets: ((bytes: Uint8Array) => number[]) | undefined;
  /** Pairs of offsets, decoded and source, of the brackets not yet passed. */
  #landmarks: [number, number][] = [];
  #nextLandmark = 0;

  constructor(decoder: Decoder, sink: Sink) {
    this.#decoder = decoder;
    this.sink = sink;
  }

  /** How much of the source has been passed on or dropped. */
  get sourceOffset(): number {
    return this.#cursor;
  }

  /** Takes the segment that the reader is about to get. */
  accept({ source, utf8 }: Segment): void {
    const { encoding } = this.#decoder;
    this.#latest = source;
    if (encoding !== UTF_8) {
      const inSource = (this.#findBrackets ??= encoding.createBracketFinder())(source);
      for (const [index, offset] of findBrackets(utf8).entries()) {
        this.#landmarks.push([this.#decodedEnd + offset, this.#latestStart + (inSource[index] ?? 0)]);
      }
    }
    this.#decodedEnd += utf8.length;
  }

  /** Passes on everything before a cut, less a number of ASCII characters. */
  keepUntil(offset: number, lessCharacters = 0): void {
    this.#advance(this.#sourceOffsetOf(offset) - lessCharacters * this.#decoder.encoding.unit, this.sink);
  }

  dropUntil(offset: number): void {
    this.#advance(this.#sourceOffsetOf(offset), DROP);
  }

  /**
   * Ends the loan of the latest segment. What lies before `readOffset`, where the reader stands, is kept or dropped.
   * The rest may yet be cut, and is held.
   */
  settle(readOffset: number, keeps: boolean): void {
    const end = this.#latestStart + this.#latest.length;
    this.#advance(this.#safeOffset(readOffset, end), keeps ? this.sink : DROP);
    if (this.#cursor > this.#olderStart) {
      this.#older.push(Buffer.from(this.#older.take().subarray(this.#cursor - this.#olderStart)));
      this.#olderStart = this.#cursor;
    }
    this.#older.push(this.#latest.subarray(Math.max(this.#cursor - this.#latestStart, 0)));
    this.#latest = NO_BYTES;
    this.#latestStart = end;
    if (this.#nextLandmark > 0) this.#landmarks = this.#landmarks.slice(this.#nextLandmark);
    this.#nextLandmark = 0;
  }

  /** No cut can come before the first bracket that is still unread. */
  #safeOffset(readOffset: number, end: number): number {
    if (this.#decoder.encoding === UTF_8) return this.#sourceOffsetOf(readOffset);
    return this.#landmarkFrom(readOffset)?.[1] ?? end;
  }

  #landmarkFrom(offset: number): [number, number] | undefined {
    while ((this.#landmarks[this.#nextLandmark]?.[0] ?? Infinity) < offset) this.#nextLandmark++;
    return this.#landmarks[this.#nextLandmark];
  }

  #sourceOffsetOf(offset: number): number {
    const { encoding } = this.#decoder;
    // The two differ by the byte-order mark, if there is one.
    if (encoding === UTF_8) return offset + this.#latestStart + this.#latest.length - this.#decodedEnd;
    const [decoded, source] = this.#landmarkFrom(offset - 1) ?? [offset, this.#cursor];
    return source + (offset - decoded) * encoding.unit;
  }

  #advance(to: number, sink: Sink): void {
    const part = (bytes: Uint8Array, start: number): void => {
      const range = bytes.subarray(Math.max(this.#cursor - start, 0), Math.max(to - start, 0));
      if (range.length > 0) sink(range);
    };
    part(this.#older.peek(), this.#olderStart);
    part(this.#latest, this.#latestStart);
    this.#cursor = Math.max(this.#cursor, to);
  }
}
