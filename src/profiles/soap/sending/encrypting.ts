// Encrypting the parts of a message: SOAP Message Security 1.1 §9, and the SwA Profile 1.1 §5.5.2.
import { hash, randomBytes } from 'node:crypto';
import { CIPHERS, encryptChunks } from '../../../crypto/ciphers.js';
import { DSIG, XMLENC } from '../../../crypto/uris.js';
import { quote } from '../../../base/errors.js';
import { toList, usageError } from '../../../base/options.js';
import { encryptElements, type ElementEncryption } from '../../../encryption/encrypt/elements.js';
import { type DataKey, ds, encryptedKey, Recipients, xenc } from '../../../encryption/encrypt/recipients.js';
import {
  aroundCipherData,
  type EncryptedDataWriter,
  withCipherValue,
} from '../../../encryption/encrypt/encrypted-data-writer.js';
import type { Chunks } from '../../../io/chunks.js';
import { encodeMarkup } from '../../../io/encodings/encodings.js';
import type { Holding } from '../../../io/spool/holding.js';
import { keyEntries } from '../../../keys/files/key-input.js';
import { DEFAULT_TYPE, PROTECTED_HEADERS } from '../../../io/mime/canonical.js';
import { isDigestHeader } from '../../../io/mime/digest-headers.js';
import { cidUri, renderHeaders } from '../../../io/mime/headers.js';
import type { Part } from '../../../io/mime/multipart.js';
import { type Content, element, Markup, startTag } from '../../../xml/markup.js';
import { localNameOf } from '../../../xml/names.js';
import type { OpenElement } from '../../../xml/reader/open-element.js';
import type { Selector } from '../../../xml/selectors/selector.js';
import { keyIdentifier, nameCertificate } from '../tokens/x509-token.js';
import { type ReplyContext, replyContextOf } from '../reply-context.js';
import {
  COMPLETE,
  CONTENT_ONLY,
  headerAttributes,
  MESSAGE_SECURITY_11,
  type SoapVersion,
  wsse,
  WSSE,
  WSSE11,
  XOP,
} from '../names.js';
import { HEADER_DECLARATIONS, newId, type Outbound } from './outbound.js';
import type { Outline, Watcher } from '../outline.js';
import { HEADER_PARTS, type Keyword, type Parts } from '../parts.js';
import { selectorAt } from '../security-header.js';
import { ENCRYPTED_KEY_SHA1 } from '../tokens/token-references.js';
import { CIPHERTEXT_TRANSFORM } from '../transforms.js';
import { expandIncludes } from '../attachments/xop.js';

export const OCTETS = ' application/octet-stream';

interface Key extends DataKey {
  readonly id?: string;
  readonly sha1: string;
  /** What goes into the header, given the `ReferenceList`. */
  readonly markup: (list: Markup) => Content;
}

export interface Encrypted {
  /** The IDs of what now stands in the envelope in the place of plaintext. */
  readonly ids: readonly string[];
  /** Those of the elements of our header that say how to decrypt it. */
  readonly instructionIds: readonly string[];
  readonly key: ReplyContext['key'];
}

const referenceToKey = (content: Markup): Markup =>
  wsse(
    'SecurityTokenReference',
    { 'xmlns:wsse': WSSE, 'xmlns:wsse11': WSSE11, 'wsse11:TokenType': `${MESSAGE_SECURITY_11}EncryptedKey` },
    content,
  );

async function keyFor({ options, job }: Outbound): Promise<Key> {
  const { to, inReplyTo, recipientReference } = options;
  const earlier = to === 'request' ? replyContextOf(inReplyTo)?.key : undefined;
  const usual = CIPHERS.all.find(({ keyLength }) => keyLength === earlier?.bytes.length)?.name ?? 'aes256-gcm';
  const cipher = CIPHERS.stated(CIPHERS.named(options.cipher ?? usual).uri, job);
  if (to === 'request') {
    if (earlier?.bytes.length !== cipher.keyLength)
      throw usageError(`to: 'request' needs inReplyTo, with one EncryptedKey that fits ${cipher.name}`);
    return {
      cipher,
      key: earlier.bytes,
      sha1: earlier.sha1,
      keyInfo: referenceToKey(keyIdentifier(ENCRYPTED_KEY_SHA1, earlier.sha1)),
      markup: (list) => list,
    };
  }
  const [entry, second] = await keyEntries(to, job);
  if (!entry || second) throw usageError('to takes one certificate');
  const name =
    entry.chain.length > 0 || recipientReference
      ? await nameCertificate(entry, recipientReference ?? 'issuer-serial', newId('X509'))
      : undefined;
  const [key, id] = [randomBytes(cipher.keyLength), newId('EK')];
  const wrappedKey = await new Recipients({ keyTransport: options.keyTransport, oaep: options.oaep }, job).forPublicKey(
    key,
    entry,
    name && [wsse('SecurityTokenReference', {}, name.reference)],
  );
  return {
    cipher,
    key,
    id,
    sha1: hash('sha1', wrappedKey.ciphertext, 'base64'),
    keyInfo: referenceToKey(wsse('Reference', { URI: `#${id}` })),
    markup: (list) => [name?.token, encryptedKey(wrappedKey, { 'xmlns:xenc': XMLENC, 'xmlns:ds': DSIG, Id: id }, list)],
  };
}

class Encryption {
  readonly listed: string[] = [];
  readonly inEnvelope: string[] = [];
  readonly #holding: Holding;

  constructor(
    private readonly outbound: Outbound,
    private readonly key: Key,
  ) {
    this.#holding = outbound.session.createHolding();
  }

  /** A header is hidden whole, in an `EncryptedHeader`. The Body keeps its tags. */
  encryptionOf(target: OpenElement, version: SoapVersion): ElementEncryption {
    const isHeader = target.depth === 3 && localNameOf(target.nameAt(2)) === 'Header';
    if (
      target.depth === 1 ||
      (target.depth === 2 && target.localName !== 'Body') ||
      (isHeader && target.is(WSSE, 'Security'))
    ) {
      throw usageError(`${target.localName} itself cannot be encrypted. Select what is in it`);
    }
    const id = newId('ED');
    const wrapperId = isHeader ? newId('EH') : undefined;
    const wrapper = startTag('wsse11:EncryptedHeader', {
      ...HEADER_DECLARATIONS,
      ...headerAttributes(version, this.outbound.options),
      'wsu:Id': wrapperId,
    });
    this.listed.push(wrapperId ?? id);
    // What is encrypted within our own header is decrypted before any signature is checked.
    if (target.depth < 4 || target.namespaceAt(3) !== WSSE) this.inEnvelope.push(wrapperId ?? id);
    const writeEncryptedData: EncryptedDataWriter = (plaintext, type, encoding) => {
      const [before, after] = aroundCipherData(this.key, { Id: id, Type: `${XMLENC}${type}` });
      const around = isHeader
        ? ([wrapper + before, `${after}</wsse11:EncryptedHeader>`] as const)
        : ([before, after] as const);
      const ciphertext = encryptChunks(plaintext, this.key.cipher, this.key.key);
      return this.outbound.isXop
        ? this.#asInclude(around, ciphertext, (text) => encodeMarkup(text, encoding))
        : withCipherValue(around, ciphertext, encoding);
    };
    return { writeEncryptedData, isContent: target.depth === 2 };
  }

  async *#asInclude(
    [before, after]: readonly [string, string],
    ciphertext: Chunks,
    encode: (text: string) => Uint8Array,
  ): AsyncGenerator<Uint8Array> {
    const { outbound } = this;
    const contentId = `${newId('cipher')}@xmlseal`;
    const held = await this.#holding.hold(ciphertext);
    outbound.parts.set(contentId, {
      headers: new Map([
        ['content-type', OCTETS],
        ['content-id', ` <${contentId}>`],
      ]),
      read: () => held.read(),
    });
    outbound.included.add(contentId);
    yield encode(
      before +
        xenc('CipherValue', {}, element('xop:Include', { 'xmlns:xop': XOP, href: cidUri(contentId) })).xml +
        after,
    );
  }

  /** Gives its `EncryptedData`. Ciphertext that is yet to be signed is held, so that it is the same when it is sent. */
  async encryptPart(contentId: string, { headers, read }: Part): Promise<Markup> {
    const { outbound, key } = this;
    const isComplete = outbound.options.attachmentMode === 'complete';
    const isHidden = (name: string): boolean => isComplete && PROTECTED_HEADERS.includes(name);
    const inner = isComplete ? renderHeaders(new Map([...headers].filter(([name]) => isHidden(name)))) : undefined;
    async function* plaintext(): AsyncGenerator<Uint8Array> {
      if (inner) yield inner;
      yield* read();
    }
    const encrypt = (): Chunks => encryptChunks(plaintext(), key.cipher, key.key);
    const held = outbound.options.order === 'encrypt-then-sign' ? await this.#holding.hold(encrypt()) : undefined;
    const describesPlaintext = (name: string): boolean => name === 'content-length' || isDigestHeader(name);
    const outer = [...headers].filter(
      ([name]) => name === 'content-id' || !(isHidden(name) || describesPlaintext(name)),
    );
    outbound.parts.set(contentId, {
      headers: new Map([...outer, ['content-type', OCTETS]]),
      read: held ? () => held.read() : encrypt,
    });
    const id = newId('ED');
    const mimeType = isComplete ? undefined : (headers.get('content-type')?.trim() ?? DEFAULT_TYPE);
    const [before, after] = aroundCipherData(key, {
      Id: id,
      Type: isComplete ? COMPLETE : CONTENT_ONLY,
      MimeType: mimeType,
    });
    this.listed.push(id);
    return new Markup(
      before +
        xenc(
          'CipherReference',
          { URI: cidUri(contentId) },
          xenc('Transforms', {}, ds('Transform', { Algorithm: CIPHERTEXT_TRANSFORM })),
        ).xml +
        after,
    );
  }
}

function selectorsOf({ security, body }: Outline, encrypted: Parts): Selector[] {
  const tokens = Object.entries(HEADER_PARTS).filter(([keyword]) => encrypted.has(keyword as Keyword));
  return [
    ...(encrypted.has('body') ? [selectorAt('body', { index: body, localName: 'Body' })] : []),
    ...tokens.map(([keyword, localName]) =>
      selectorAt(keyword, { index: security?.index ?? 0, localName: 'Security' }, { localName }),
    ),
    ...encrypted.selectors,
  ];
}

/** An `Include` within what is encrypted would leave its part in the clear, so that is taken in first. */
async function inlineWithin(outbound: Outbound, selectors: readonly Selector[]): Promise<void> {
  let openCount = 0;
  const watch: Watcher = (walk) => {
    const matchers = selectors.map((selector) => outbound.naming.matcher(selector, walk.reader));
    return (element) => {
      if (!matchers.map((matcher) => matcher.matches(element)).includes(true)) return;
      openCount++;
      walk.onEnd(() => openCount--);
    };
  };
  const { document, used } = await expandIncludes(
    outbound.document,
    outbound.parts,
    outbound.job,
    () => openCount > 0,
    [watch],
  );
  outbound.document = document;
  for (const contentId of used) outbound.parts.delete(contentId);
}

export async function encryptMessage(outbound: Outbound, encrypted: Parts): Promise<Encrypted> {
  const { naming, job, session } = outbound;
  const key = await keyFor(outbound);
  const encryption = new Encryption(outbound, key);
  const attachments = encrypted.has('attachments') ? outbound.attachments : [];
  if (outbound.isXop) await inlineWithin(outbound, selectorsOf(await outbound.readOutline([]), encrypted));
  const clear = [...outbound.included].find((contentId) => outbound.parts.has(contentId));
  if (clear !== undefined && encrypted.has('attachments'))
    throw usageError(
      `the part ${quote(clear)} is included by an element that is not encrypted, and would go out in the clear`,
    );
  const outline = await outbound.readOutline([]);
  const selectors = selectorsOf(outline, encrypted);
  outbound.document = await session.holdDocument(
    encryptElements(
      outbound.document,
      { selectors, naming, encryptionOf: (target) => encryption.encryptionOf(target, outline.version) },
      job,
    ),
  );
  const ofParts: Markup[] = [];
  for (const [contentId, part] of attachments) ofParts.push(await encryption.encryptPart(contentId, part));
  job.requireWithin('references', encryption.listed.length, 'the number of encrypted parts');
  if (encryption.listed.length === 0) return { ids: [], instructionIds: [], key: undefined };
  const list = xenc(
    'ReferenceList',
    { 'xmlns:xenc': XMLENC },
    encryption.listed.map((id) => xenc('DataReference', { URI: `#${id}` })),
  );
  outbound.prepend(await outbound.front(), [key.markup(list), ofParts]);
  const instructionIds = [...toList(key.id), ...encryption.listed.slice(encryption.listed.length - ofParts.length)];
  return { ids: encryption.inEnvelope, instructionIds, key: { sha1: key.sha1, bytes: key.key } };
}
