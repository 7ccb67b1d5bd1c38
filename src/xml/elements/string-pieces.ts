import { copyOfPart } from '../reader/tokens.js';

/** What is still needed of a long string that comes piece by piece. Offsets count from its very start. */
export class StringPieces {
  /** How much has come. */
  length = 0;
  readonly #pieces: string[] = [];
  /** That of the first piece. */
  #offset = 0;

  append(piece: string): void {
    if (piece !== '') this.#pieces.push(piece);
    this.length += piece.length;
  }

  dropBefore(offset: number): void {
    let count = 0;
    for (let piece; (piece = this.#pieces[count]) && this.#offset + piece.length <= offset; count++)
      this.#offset += piece.length;
    // All at once, since a record that came byte by byte has as many pieces.
    if (count > 0) this.#pieces.splice(0, count);
  }

  /** Drops what precedes a part, and gives the part as a string of its own, which keeps no piece alive. */
  take(start: number, end: number): string {
    this.dropBefore(start);
    const first = this.#pieces[0] ?? '';
    if (end - this.#offset <= first.length) return copyOfPart(first, start - this.#offset, end - this.#offset);
    const parts: string[] = [];
    let offset = this.#offset;
    for (const piece of this.#pieces) {
      if (offset >= end) break;
      parts.push(piece.slice(Math.max(start - offset, 0), end - offset));
      offset += piece.length;
    }
    return parts.join('');
  }
}
