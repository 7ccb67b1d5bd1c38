import { asBuffer, type Chunks, NO_BYTES } from '../chunks.js';
import { encodingNamed, UTF_8 } from './encodings.js';
import { DECLARATION_START, declaredEncoding, MAX_DECLARATION } from './sniff.js';

const MARKED_OR_WIDE = /^(\xef\xbb\xbf|\xfe\xff|\xff\xfe|\0|[^]\0)/;
const DECLARED = /^(<\?xml\s+version\s*=\s*\S[\d.]+\S)(?:\s+encoding\s*=\s*["']([^"'>]*)["'])?/;

function corrected(head: Buffer, label: string): Buffer {
  const encoding = declaredEncoding(label);
  const text = head.toString('latin1', 0, MAX_DECLARATION);
  const [whole = '', start, stated] = DECLARED.exec(text) ?? [];
  const isRight = (stated === undefined ? UTF_8 : encodingNamed(stated))?.name === encoding.name;
  if (isRight || MARKED_OR_WIDE.test(text)) return head;
  const attribute = ` encoding="${/^[a-z][\w.-]*$/i.test(label) ? label : encoding.name}"`;
  return Buffer.concat([
    Buffer.from(start ? start + attribute : `<?xml version="1.0"${attribute}?>`),
    head.subarray(whole.length),
  ]);
}

/** Makes a document declare the encoding that something outside it says it has. No signature covers the declaration. */
export async function* redeclared(chunks: Chunks, label: string): AsyncGenerator<Uint8Array> {
  let head: Buffer | undefined = NO_BYTES;
  for await (const chunk of chunks) {
    if (!head) {
      yield chunk;
      continue;
    }
    head = head.length > 0 ? Buffer.concat([head, chunk]) : asBuffer(chunk);
    const text = head.toString('latin1', 0, MAX_DECLARATION);
    if (
      text.length < '<?xml '.length ||
      (DECLARATION_START.test(text) && !text.includes('>') && text.length < MAX_DECLARATION)
    ) {
      head = Buffer.from(head);
      continue;
    }
    yield corrected(head, label);
    head = undefined;
  }
  if (head) yield corrected(head, label);
}
