// RFC 7468, read as leniently as people save it: with text between the blocks, any line ends or indentation, as UTF-16,
// with "\n" spelt out as an environment variable has it, or as the bare base64 of SAML metadata.
import { decodeBase64 } from '../../io/encodings/base64.js';
import { asBuffer } from '../../io/chunks.js';

export interface PemBlock {
  /** Empty for DER or bare base64. */
  readonly label: string;
  /** OpenSSL's old way to encrypt a key: `Proc-Type` and `DEK-Info` lines. */
  readonly headers: readonly string[];
  /** Undefined where the block is damaged. */
  readonly der: Buffer | undefined;
}

const SEQUENCE = 0x30;

export function textOf(bytes: Uint8Array): string {
  const mark = asBuffer(bytes).toString('hex', 0, 2);
  return new TextDecoder(mark === 'fffe' ? 'utf-16le' : mark === 'feff' ? 'utf-16be' : 'utf-8').decode(bytes);
}

function readBlock(section: string): PemBlock {
  const [label = '', body = '', end] = section.split('-----', 3);
  const lines = body.split(/[\r\n]|\\[rn]/).map((line) => line.trim());
  const base64 = lines.filter((line) => !line.includes(':')).join('');
  return {
    label,
    headers: lines.filter((line) => line.includes(':')),
    der: end === `END ${label}` ? decodeBase64(base64) : undefined,
  };
}

/** Whatever in a file may be DER. */
export function blocksIn(bytes: Uint8Array): PemBlock[] {
  const text = textOf(bytes);
  const isBinary = bytes[0] === SEQUENCE && (bytes[1] ?? 0) >= 0x80;
  const blocks = isBinary ? [] : text.split('-----BEGIN ').slice(1).map(readBlock);
  if (blocks.length > 0) return blocks;
  const der = bytes[0] === SEQUENCE ? asBuffer(bytes) : decodeBase64(text);
  return der?.[0] === SEQUENCE ? [{ label: '', headers: [], der }] : [];
}

const LINE_LENGTH = 64;

export function writePem({ label, headers, der }: PemBlock): string {
  const text = der?.toString('base64') ?? '';
  const lines: string[] = [];
  for (let start = 0; start < text.length; start += LINE_LENGTH) lines.push(text.slice(start, start + LINE_LENGTH));
  return [
    `-----BEGIN ${label}-----`,
    ...(headers.length > 0 ? [...headers, ''] : []),
    ...lines,
    `-----END ${label}-----`,
    '',
  ].join('\n');
}
