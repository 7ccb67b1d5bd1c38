// Writes one EncryptedData after another. Each repeats the same encrypted key, so that it can be decrypted alone.
import { encryptChunks } from '../../crypto/ciphers.js';
import { DSIG, XMLENC } from '../../crypto/uris.js';
import type { Job } from '../../base/job.js';
import { toList, usageError } from '../../base/options.js';
import { base64In, encodeBase64 } from '../../io/encodings/base64.js';
import { type Chunks, copies } from '../../io/chunks.js';
import { encodeMarkup, type Encoding } from '../../io/encodings/encodings.js';
import { checkedMarkup } from '../../xml/elements/checked-markup.js';
import { type Markup, render, startTag } from '../../xml/markup.js';
import type { EncryptOptions } from './encrypt-options.js';
import { type DataKey, createDataKey, ds, PREFIXES, xenc } from './recipients.js';

export interface DataAttributes {
  readonly Id?: string | undefined;
  readonly Type: string | undefined;
  readonly MimeType?: string | undefined;
  readonly Encoding?: string | undefined;
}

/** The markup of an `EncryptedData` before and after the content of its `CipherData`. */
export function aroundCipherData(
  { cipher, keyInfo }: DataKey,
  attributes: DataAttributes,
  properties: readonly Markup[] = [],
): [string, string] {
  const start = startTag('xenc:EncryptedData', { 'xmlns:xenc': XMLENC, 'xmlns:ds': DSIG, ...attributes });
  const head = render([xenc('EncryptionMethod', { Algorithm: cipher.uri }), keyInfo && ds('KeyInfo', {}, keyInfo)]);
  const tail = render(properties.length > 0 ? xenc('EncryptionProperties', {}, properties) : undefined);
  return [`${start}${head}<xenc:CipherData>`, `</xenc:CipherData>${tail}</xenc:EncryptedData>`];
}

export async function* withCipherValue(
  [before, after]: readonly [string, string],
  ciphertext: Chunks,
  encoding: Encoding,
): AsyncGenerator<Uint8Array> {
  yield encodeMarkup(`${before}<xenc:CipherValue>`, encoding);
  yield* base64In(ciphertext, encoding);
  yield encodeMarkup(`</xenc:CipherValue>${after}`, encoding);
}

/** Encrypts a plaintext, and gives its `EncryptedData` in the document's encoding. Octets have no `type`. */
export type EncryptedDataWriter = (
  plaintext: Chunks,
  type: 'Element' | 'Content' | undefined,
  encoding: Encoding,
) => AsyncGenerator<Uint8Array>;

async function storeOutside(
  ciphertext: Chunks,
  { uri, write, base64 }: NonNullable<EncryptOptions['cipherReference']>,
  job: Job,
): Promise<string> {
  let isWhole = false;
  async function* watched(): AsyncGenerator<Uint8Array> {
    yield* copies(base64 ? encodeBase64(ciphertext) : ciphertext);
    isWhole = true;
  }
  await job.call('the write function of cipherReference', () => write(watched()));
  if (!isWhole)
    throw usageError('the write function of cipherReference must read all of the ciphertext before it resolves');
  return xenc(
    'CipherReference',
    { URI: uri },
    base64 ? xenc('Transforms', {}, ds('Transform', { Algorithm: `${DSIG}base64` })) : undefined,
  ).xml;
}

export async function createEncryptedDataWriter(options: EncryptOptions, job: Job): Promise<EncryptedDataWriter> {
  const { id, mimeType, cipherReference } = options;
  const dataKey = await createDataKey(options, job);
  const properties = toList(options.properties).map((xml) =>
    xenc('EncryptionProperty', {}, checkedMarkup(xml, 'the XML of a property', PREFIXES, job)),
  );
  let count = 0;
  return async function* (plaintext, type, encoding) {
    const ownId = ++count === 1 || id === undefined ? id : `${id}-${count}`;
    const around = aroundCipherData(
      dataKey,
      { Id: ownId, Type: type && XMLENC + type, MimeType: mimeType, Encoding: options.encoding },
      properties,
    );
    const ciphertext = encryptChunks(plaintext, dataKey.cipher, dataKey.key);
    if (!cipherReference) yield* withCipherValue(around, ciphertext, encoding);
    else if (count > 1) throw usageError('cipherReference is for one element, and several are selected');
    else yield encodeMarkup(around[0] + (await storeOutside(ciphertext, cipherReference, job)) + around[1], encoding);
  };
}
