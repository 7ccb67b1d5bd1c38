// Plaintext is UTF-8, and the document that it goes into may not be.
import type { Chunks } from '../../io/chunks.js';
import { type Encoding, UTF_8 } from '../../io/encodings/encodings.js';

const END_BY_START = { '<!--': '-->', '<![CDATA[': ']]>', '<?': '?>' };
const LONGEST_MARK = '<![CDATA['.length;

/** Follows well-formed content just far enough to know where a character reference may stand. */
class Lexer {
  /** What ends the construct that we are in: nothing in text, ">" in a tag, a quote in a value. */
  closing = '';
  #recent = '';

  take(character: string): void {
    const { closing } = this;
    this.#recent = (this.#recent + character).slice(-LONGEST_MARK);
    const opened =
      closing === '>' ? Object.entries(END_BY_START).find(([mark]) => this.#recent.endsWith(mark))?.[1] : undefined;
    if (opened) [this.closing, this.#recent] = [opened, ''];
    else if (closing === '') this.closing = character === '<' ? '>' : '';
    else if (closing === '>' && (character === '"' || character === "'")) this.closing = character;
    else if (this.#recent.endsWith(closing)) this.closing = closing === '"' || closing === "'" ? '>' : '';
  }

  /** In a name, a comment or an instruction nothing can stand in for a character, and encoding it will fail. */
  substitute(character: string): string {
    const reference = `&#${character.codePointAt(0)};`;
    if (this.closing === ']]>') return `]]>${reference}<![CDATA[`;
    return ['', '"', "'"].includes(this.closing) ? reference : character;
  }
}

/** The function takes one chunk after another. It throws at a character that cannot be written. */
export function createTranscoder(encoding: Encoding): (utf8: Uint8Array) => Uint8Array {
  if (encoding === UTF_8) return (utf8) => utf8;
  const decoder = new TextDecoder('utf-8', { ignoreBOM: true });
  const lexer = new Lexer();
  const representable = (character: string): string => {
    lexer.take(character);
    return encoding.canEncode(character) ? character : lexer.substitute(character);
  };
  return (utf8) => {
    const text = decoder.decode(utf8, { stream: true });
    return encoding.encode(encoding.unit === 2 ? text : Array.from(text, representable).join(''));
  };
}

/** Passes plaintext on as it is, and throws where it could not be written in the encoding. */
export async function* requireEncodable(utf8: Chunks, encoding: Encoding): AsyncGenerator<Uint8Array> {
  const transcode = createTranscoder(encoding);
  for await (const chunk of utf8) {
    transcode(chunk);
    yield chunk;
  }
}
