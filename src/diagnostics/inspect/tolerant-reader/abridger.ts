// sax-wasm holds every text, comment, instruction and declaration whole. This keeps them all from it: tags are handed on
// one by one with their true positions, text in pieces, and the rest not at all.
import type { Position } from '../../../base/errors.js';
import {
  BANG,
  CLOSE_BRACKET,
  GREATER_THAN,
  HYPHEN,
  isQuote,
  LESS_THAN,
  OPEN_BRACKET,
  QUESTION,
  SPACE,
} from './ascii.js';
import { Locator } from './locator.js';
import { TagBuffer } from './tag-buffer.js';

/** Is lent UTF-8. A piece of text may end within a character or a reference. */
export interface MarkupSink {
  tag(tag: Buffer, position: Position): void;
  text(piece: Buffer, isCdata: boolean): void;
}

/** Takes some bytes from `start`, or none if it changes the state, and returns the index of the next. */
type State = (bytes: Buffer, start: number) => number;

/** A section ends at `count` times its `closer`, and then ">". */
interface Section {
  readonly closer: number;
  readonly count: number;
}

const COMMENT: Section = { closer: HYPHEN, count: 2 };
const CDATA: Section = { closer: CLOSE_BRACKET, count: 2 };
const INSTRUCTION: Section = { closer: QUESTION, count: 1 };
const KEYWORDS = ['--', '[CDATA[', 'DOCTYPE'];

const STARTS_TAG = Array.from({ length: 256 }, (_, byte) => /[/:A-Z_a-z\x80-\xff]/.test(String.fromCharCode(byte)));

export class Abridger {
  hasInternalSubset = false;
  /** How many tags had more attributes than there was room for. */
  shortenedTags = 0;
  readonly #sink: MarkupSink;
  readonly #locator = new Locator();
  readonly #tag = new TagBuffer();
  #state: State;
  /** Of the last "<" that began markup. */
  #position = this.#locator.position;
  /** What has followed "<!". */
  #keyword = '';
  #section = COMMENT;
  #closers = 0;
  #quote = 0;

  constructor(sink: MarkupSink) {
    this.#sink = sink;
    this.#state = this.#inText;
  }

  write(bytes: Buffer): void {
    for (let start = 0; start < bytes.length;) {
      const end = this.#state(bytes, start);
      this.#locator.advance(bytes, start, end);
      start = end;
    }
  }

  #enter(state: State, index: number): number {
    this.#state = state;
    return index;
  }

  #enterSection(section: Section, index: number): number {
    this.#section = section;
    this.#closers = 0;
    return this.#enter(this.#inSection, index);
  }

  readonly #inText: State = (bytes, start) => {
    if (bytes[start] === LESS_THAN) {
      this.#position = this.#locator.position;
      return this.#enter(this.#afterLessThan, start + 1);
    }
    const found = bytes.indexOf(LESS_THAN, start);
    const end = found < 0 ? bytes.length : found;
    this.#sink.text(bytes.subarray(start, end), false);
    return end;
  };

  readonly #afterLessThan: State = (bytes, start) => {
    const byte = bytes[start] ?? 0;
    this.#keyword = '';
    if (byte === BANG) return this.#enter(this.#inKeyword, start + 1);
    if (byte === QUESTION) return this.#enterSection(INSTRUCTION, start + 1);
    this.#tag.begin();
    return this.#enter(STARTS_TAG[byte] ? this.#inTag : this.#inText, start);
  };

  readonly #inTag: State = (bytes, start) => {
    const end = this.#tag.gather(bytes, start);
    if (end === bytes.length) return end;
    if (this.#tag.isShortened) this.shortenedTags++;
    this.#sink.tag(this.#tag.end(), this.#position);
    return this.#enter(this.#inText, bytes[end] === GREATER_THAN ? end + 1 : end);
  };

  readonly #inKeyword: State = (bytes, start) => {
    const keyword = this.#keyword + String.fromCharCode(bytes[start] ?? 0);
    if (!KEYWORDS.some((known) => known.startsWith(keyword))) return this.#enter(this.#inDeclaration, start);
    this.#keyword = keyword;
    if (keyword === '--') return this.#enterSection(COMMENT, start + 1);
    return keyword === '[CDATA[' ? this.#enterSection(CDATA, start + 1) : start + 1;
  };

  readonly #inSection: State = (bytes, start) => {
    const { closer, count } = this.#section;
    const withheld = this.#closers;
    let [end, closers] = [start, withheld];
    for (; end < bytes.length && !(closers === count && bytes[end] === GREATER_THAN); end++) {
      closers = bytes[end] === closer ? Math.min(closers + 1, count) : 0;
    }
    this.#closers = closers;
    if (this.#section === CDATA) {
      const piece = bytes.subarray(start, end);
      const text = withheld > 0 ? Buffer.concat([Buffer.alloc(withheld, closer), piece]) : piece;
      this.#sink.text(text.subarray(0, text.length - closers), true);
    }
    return end === bytes.length ? end : this.#enter(this.#inText, end + 1);
  };

  /** An internal subset is then read as content is: declarations, comments and instructions, with text between. */
  readonly #inDeclaration: State = (bytes, start) => {
    for (let index = start; index < bytes.length; index++) {
      const byte = bytes[index] ?? 0;
      if (this.#quote !== 0) this.#quote = byte === this.#quote ? 0 : this.#quote;
      else if (isQuote(byte)) this.#quote = byte;
      else if (byte === GREATER_THAN) return this.#enter(this.#inText, index + 1);
      else if (byte === OPEN_BRACKET && this.#keyword === 'DOCTYPE') return this.#enter(this.#atSubset, index + 1);
    }
    return bytes.length;
  };

  readonly #atSubset: State = (bytes, start) => {
    const byte = bytes[start] ?? 0;
    if (byte <= SPACE) return start + 1;
    this.hasInternalSubset ||= byte !== CLOSE_BRACKET;
    return this.#enter(this.#inText, start);
  };
}
