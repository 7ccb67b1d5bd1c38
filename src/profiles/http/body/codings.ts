// Content-Encoding.
import { pipeline, type Transform } from 'node:stream';
import * as zlib from 'node:zlib';
import { quote, wrapError, XmlSealError } from '../../../base/errors.js';

type Body = AsyncIterable<Uint8Array>;

export interface Coding {
  decode(body: Body): Body;
  encode(body: Body): Body;
}

const SETTINGS = { chunkSize: 64 * 1024 };
/** Brotli's default is for files that are compressed once, and is far too slow for a response. */
const FAST_BROTLI = { ...SETTINGS, params: { [zlib.constants.BROTLI_PARAM_QUALITY]: 4 } };

async function* through(body: Body, create: () => Transform): AsyncGenerator<Uint8Array> {
  // A failure of either reaches us through the transform.
  yield* pipeline(body, create(), () => undefined) as Body;
}

function coding(createDecoder: () => Transform, createEncoder: () => Transform): Coding {
  return {
    async *decode(body) {
      try {
        yield* through(body, createDecoder);
      } catch (error) {
        throw wrapError('ERR_MALFORMED', 'the body is not compressed as its Content-Encoding says', error);
      }
    },
    encode: (body) => through(body, createEncoder),
  };
}

const GZIP = coding(
  () => zlib.createGunzip(SETTINGS),
  () => zlib.createGzip(SETTINGS),
);

const CODINGS = new Map([
  ['gzip', GZIP],
  ['x-gzip', GZIP],
  [
    'deflate',
    coding(
      () => zlib.createInflate(SETTINGS),
      () => zlib.createDeflate(SETTINGS),
    ),
  ],
  [
    'br',
    coding(
      () => zlib.createBrotliDecompress(SETTINGS),
      () => zlib.createBrotliCompress(FAST_BROTLI),
    ),
  ],
]);

/** Undefined for a body that is not compressed. */
export function codingNamed(header: string | undefined): Coding | undefined {
  const name = header?.trim().toLowerCase() ?? '';
  if (name === '' || name === 'identity' || CODINGS.has(name)) return CODINGS.get(name);
  throw new XmlSealError('ERR_UNSUPPORTED', `the Content-Encoding ${quote(name)} is not one of gzip, deflate and br`);
}
