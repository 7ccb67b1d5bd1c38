import type { Position } from '../../../base/errors.js';
import { isContinuation, LINE_FEED, RETURN } from './ascii.js';

/** Counts lines and columns of UTF-8 as the strict reader does. sax-wasm cannot, since it is not shown the text. */
export class Locator {
  #line = 1;
  #column = 1;
  #previous = 0;

  get position(): Position {
    return { line: this.#line, column: this.#column };
  }

  advance(bytes: Uint8Array, start: number, end: number): void {
    let column = this.#column;
    let previous = this.#previous;
    for (let index = start; index < end; index++) {
      const byte = bytes[index] ?? 0;
      if (byte === RETURN || byte === LINE_FEED) {
        if (byte === RETURN || previous !== RETURN) this.#line++;
        column = 1;
      } else if (!isContinuation(byte)) column++;
      previous = byte;
    }
    this.#column = column;
    this.#previous = previous;
  }
}
