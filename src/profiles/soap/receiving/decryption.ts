// The header says what to decrypt, and in which order: SOAP Message Security 1.1 §9.
import { decryptionError, assertCbcAllowed } from '../../../crypto/ciphers.js';
import { DSIG, XMLENC } from '../../../crypto/uris.js';
import { quote, XmlSealError } from '../../../base/errors.js';
import { type DataKeys, headIn } from '../../../encryption/decrypt/data-key.js';
import { type DecryptionPolicy, Decryptor } from '../../../encryption/decrypt/decryptor.js';
import { decryptCipherData } from '../../../encryption/decrypt/cipher-data.js';
import { type Chunks, collect } from '../../../io/chunks.js';
import { applyEdits, type Edit } from '../../../io/outputs/edits.js';
import type { Holding } from '../../../io/spool/holding.js';
import type { Input } from '../../../io/sources/input.js';
import { kindOfContent, PROTECTED_HEADERS } from '../../../io/mime/canonical.js';
import { contentIdOf, type MimeHeaders, parseHeaders } from '../../../io/mime/headers.js';
import type { Part } from '../../../io/mime/multipart.js';
import type { SignatureSettings } from '../../../signature/settings.js';
import type { XmlElement } from '../../../xml/elements/element.js';
import { gapAt } from '../../../xml/reader/gap.js';
import { requiredAttribute, requiredChild, syntaxError } from '../../../xml/elements/schema.js';
import type { Inbound } from './inbound.js';
import { COMPLETE, CONTENT_ONLY, WSSE11 } from '../names.js';
import { outlineOf, type Watcher } from '../outline.js';
import { missingPart } from '../attachments/package.js';
import type { SecurityHeader } from '../security-header.js';

export const isForAttachment = (element: XmlElement): boolean =>
  element.is(XMLENC, 'EncryptedData') && [CONTENT_ONLY, COMPLETE].includes(element.attribute('Type') ?? '');

/** An `EncryptedData` of the header needs no list to name it. */
function idsListedBy(step: XmlElement): string[] {
  if (step.is(XMLENC, 'EncryptedData')) return [requiredAttribute(step, 'Id')];
  const list = step.is(XMLENC, 'EncryptedKey') ? step.child('ReferenceList', XMLENC) : step;
  if (!list?.is(XMLENC, 'ReferenceList')) return [];
  return list.children
    .filter((child) => child.is(XMLENC, 'DataReference'))
    .map((reference) => {
      const uri = requiredAttribute(reference, 'URI');
      if (!uri.startsWith('#')) throw syntaxError(`a DataReference must name an ID, not ${quote(uri)}`);
      return uri.slice(1);
    });
}

export class Decryption {
  hasBegun = false;
  readonly #decryptedIds = new Set<string>();
  /** The Content-IDs of the attachments that have been decrypted. */
  readonly decryptedParts = new Set<string>();

  constructor(
    private readonly inbound: Inbound,
    readonly keys: DataKeys,
  ) {}

  /** What is listed before the first signature, or before what may be one. Without a signature that is everything. */
  pendingBeforeSignature(): string[] {
    const { children } = this.inbound.header;
    const first = children.findIndex(
      (child) => child.is(DSIG, 'Signature') || (child.is(XMLENC, 'EncryptedData') && !isForAttachment(child)),
    );
    const encryptedChildren = children.filter((child) => child.is(XMLENC, 'EncryptedData') && !isForAttachment(child));
    const isListedLater = new Set(
      children
        .slice(first)
        .filter((child) => !child.is(XMLENC, 'EncryptedData'))
        .flatMap(idsListedBy),
    );
    const early = first < 0 ? children : children.slice(0, first);
    return this.#pending([
      ...early.filter(
        (step) => first < 0 || !isForAttachment(step) || !isListedLater.has(requiredAttribute(step, 'Id')),
      ),
      ...encryptedChildren,
    ]);
  }

  pendingAfterSignature(): string[] {
    return this.#pending(this.inbound.header.children);
  }

  /** Gives the document with these decrypted, and replaces the parts. */
  async run(
    document: Input,
    parts: Map<string, Part>,
    ids: readonly string[],
    settings: SignatureSettings,
  ): Promise<Input> {
    const { inbound } = this;
    const { session, options } = inbound.context;
    const { header } = inbound;
    const holding = session.createHolding();
    const missing = new Set(ids);
    this.hasBegun = true;
    for (const key of header.encryptedKeys) this.keys.directory.addWithin(key);
    for (const data of header.children.filter(isForAttachment)) {
      if (missing.delete(requiredAttribute(data, 'Id'))) await this.#decryptPart(data, parts, holding, settings);
    }
    for (const id of ids) this.#decryptedIds.add(id);
    if (missing.size === 0) return document;
    const wrapped = await this.#wrappedData(document, missing);
    const chooses: DecryptionPolicy['chooses'] = (data, nesting) => {
      const own = settings.naming.ids.of(data);
      const isListed =
        nesting === 0 && [...own, ...(wrapped.get(data.index) ?? [])].filter((id) => missing.delete(id)).length > 0;
      if (isListed) for (const id of own) this.#decryptedIds.add(id);
      return isListed;
    };
    const plain = await session.holdDocument(new Decryptor(document, { settings, keys: this.keys, chooses }).run());
    for (const id of missing)
      throw new XmlSealError(
        'ERR_ID_NOT_FOUND',
        `the EncryptedData ${quote(id)} is listed, but is missing or not signed`,
      );
    if (wrapped.size === 0) return plain;
    const edits: Edit[] = [];
    await outlineOf(plain, options.actor, inbound.job, [watchDecryptedHeaders(edits)]);
    return session.holdDocument(applyEdits(plain.read(), edits));
  }

  #pending(steps: SecurityHeader['children']): string[] {
    const ids = [...new Set(steps.flatMap(idsListedBy))].filter((id) => !this.#decryptedIds.has(id));
    this.inbound.job.requireWithin('references', ids.length, 'the number of encrypted parts');
    return ids;
  }

  /** §9.3: a list may name an `EncryptedHeader` in place of its data. Gives those IDs by the index of the data. */
  async #wrappedData(document: Input, ids: ReadonlySet<string>): Promise<Map<number, string[]>> {
    const { context, job } = this.inbound;
    const wrapped = new Map<number, string[]>();
    await outlineOf(document, context.options.actor, job, [
      () => (element, role) => {
        if (role === 'block' && element.is(WSSE11, 'EncryptedHeader'))
          wrapped.set(
            element.index + 1,
            context.naming.ids.of(element).filter((id) => ids.has(id)),
          );
      },
    ]);
    return wrapped;
  }

  /** SwA Profile 1.1 §5.5.3. */
  async #decryptPart(
    data: XmlElement,
    parts: Map<string, Part>,
    holding: Holding,
    settings: SignatureSettings,
  ): Promise<void> {
    const { job } = settings;
    const uri = requiredAttribute(requiredChild(requiredChild(data, 'CipherData'), 'CipherReference'), 'URI');
    const contentId = contentIdOf(uri) ?? uri;
    const part = parts.get(contentId);
    if (!part) throw missingPart(contentId);
    if (this.decryptedParts.has(contentId))
      throw new XmlSealError('ERR_UNSUPPORTED', `the attachment ${quote(contentId)} is encrypted twice`);
    const head = headIn(data, job, () => undefined);
    const { cipher } = head;
    const keys = await this.keys.candidatesFor(head, []);
    if (!cipher.isGcm) assertCbcAllowed(cipher, job);
    const decrypt = (): Chunks =>
      decryptCipherData(part.read(), keys, { cipher, placement: undefined, isEarly: true, settings });
    const mimeType = data.attribute('MimeType');
    job.requireWithin('headerBytes', mimeType?.length ?? 0, 'the size of a MimeType');
    if (/[^\P{Cc}\t]/u.test(mimeType ?? '')) throw syntaxError('a MimeType may not hold control characters');
    const headers =
      mimeType === undefined ? part.headers : new Map([...part.headers, ['content-type', ` ${mimeType}`]]);
    const isComplete = data.attribute('Type') === COMPLETE;
    this.decryptedParts.add(contentId);
    // Rule 5: nothing is parsed before its tag is checked. Octets are only digested, and are decrypted again when read.
    if (!isComplete && kindOfContent(headers) === 'octets') {
      parts.set(contentId, { headers, read: decrypt });
      return;
    }
    const held = await holding.hold(decrypt());
    const inner = isComplete
      ? await innerHeaders(held.read(0, job.limits.headerBytes + 4), settings)
      : { headers: new Map<string, string>(), length: 0 };
    const outer = [...headers].filter(
      ([name]) => !isComplete || name === 'content-id' || !PROTECTED_HEADERS.includes(name),
    );
    parts.set(contentId, { headers: new Map([...outer, ...inner.headers]), read: () => held.read(inner.length) });
  }
}

async function innerHeaders(
  start: Chunks,
  { job }: SignatureSettings,
): Promise<{ headers: MimeHeaders; length: number }> {
  const bytes = await collect(start);
  try {
    return parseHeaders(bytes, job);
  } catch {
    throw decryptionError();
  }
}

/** Drops the tags of each `EncryptedHeader` whose data has been replaced. */
function watchDecryptedHeaders(edits: Edit[]): Watcher {
  return (walk, splicer) => {
    const { reader } = walk;
    const tag = (): Edit => ({
      start: gapAt(reader, splicer, 'tokenStart').start,
      end: gapAt(reader, splicer, 'tokenEnd').end,
      bytes: Buffer.alloc(0),
    });
    let opening: Edit | undefined;
    return (element, role) => {
      if (element.depth === 4 && element.is(XMLENC, 'EncryptedData')) opening = undefined;
      if (role !== 'block' || !element.is(WSSE11, 'EncryptedHeader') || element.isEmptyTag) return;
      opening = tag();
      walk.onEnd(reader.watchChildren());
      walk.onEnd(() => opening && edits.push(opening, tag()));
    };
  };
}
