import { abandonSource } from '../../../io/sources/pull.js';
import { quote, XmlSealError } from '../../../base/errors.js';
import { checkOptions, usageError } from '../../../base/options.js';
import { DataKeys } from '../../../encryption/decrypt/data-key.js';
import type { Input } from '../../../io/sources/input.js';
import { Session } from '../../../io/operations/session.js';
import type { Source } from '../../../io/sources/source.js';
import { DEFAULT_TYPE } from '../../../io/mime/canonical.js';
import type { Part } from '../../../io/mime/multipart.js';
import { ID_ATTRIBUTES } from '../../saml/names.js';
import { SignatureSettings } from '../../../signature/settings.js';
import type { XmlElement } from '../../../xml/elements/element.js';
import { Naming } from '../../../xml/selectors/naming.js';
import { checkCredentials } from './credentials.js';
import type { VerifiedCredentials, OpenedAttachment, OpenedMessage } from '../messages.js';
import { withReplyContext } from '../reply-context.js';
import { Decryption, isForAttachment } from './decryption.js';
import { noteCircumstances } from './fault.js';
import { Inbound, type OpenContext } from './inbound.js';
import { InboundKeys } from './inbound-keys.js';
import { KNOWN_PREFIXES, type SoapVersion } from '../names.js';
import { OPEN_OPTIONS, type OpenOptions } from './open-options.js';
import { outlineOf, versionOf } from '../outline.js';
import { readPackage, resolverOver } from '../attachments/package.js';
import { Parts, SIGNED_BY_DEFAULT } from '../parts.js';
import { assertNoneDisplaced } from './signature-wrapping.js';
import { inTheClear, notForUs, watchDecryptedResult, watchRequiredEncryption } from './required-encryption.js';
import { sha1OfEncryptedKey } from '../security-header.js';
import { signedEnvelope } from './signed-envelope.js';
import { type SignedPart, signedParts, verifyHeader } from './header-signatures.js';
import type { VerifiedHeader } from './verified-header.js';
import { isStructural } from '../attachments/xop.js';

class Opening {
  version: SoapVersion | undefined;
  #decryption: Decryption | undefined;
  readonly #signed: Parts;
  readonly #encrypted: Parts;

  constructor(private readonly context: OpenContext) {
    const { signed = SIGNED_BY_DEFAULT, encrypted = [], password, saml } = context.options;
    this.#signed = new Parts(signed, context.naming);
    this.#encrypted = new Parts(encrypted, context.naming);
    if (this.#signed.has('signature')) throw usageError('a signature cannot be among what it signs');
    if (signed.length + encrypted.length === 0 && !password && !saml)
      throw usageError('this policy would accept any message');
  }

  get hasDecrypted(): boolean {
    return this.#decryption?.hasBegun ?? false;
  }

  async run(source: Source): Promise<OpenedMessage> {
    const { options, session, naming, parts } = this.context;
    const { job } = session;
    const received = await readPackage(source, options.contentType, session);
    for (const [contentId, part] of received.parts) parts.set(contentId, part);
    const inbound = new Inbound(received.envelope, this.context);
    const keys = new InboundKeys(inbound);
    const decryption = (this.#decryption = new Decryption(inbound, new DataKeys(await keys.carried(), job)));
    const settings = new SignatureSettings(options, job);
    const mustBeDecrypted: string[][] = [];

    if (received.isXop) await inbound.expandXop(isStructural);
    await inbound.readOutline([
      watchRequiredEncryption(this.#encrypted, naming, (data) => {
        job.requireWithin('references', mustBeDecrypted.push(naming.ids.of(data)), 'the number of encrypted parts');
      }),
      () => (element) => (this.version ??= versionOf(element)),
    ]);
    for (let round = 1, ids; (ids = decryption.pendingBeforeSignature()).length > 0; round++) {
      job.requireWithin('nesting', round, 'encryption within encryption');
      inbound.document = await decryption.run(inbound.document, parts, ids, settings);
      if (received.isXop) await inbound.expandXop(isStructural);
      await inbound.readOutline();
    }
    if (received.isXop) await this.#expandContent(inbound, decryption);

    if (inbound.header.signatures.length === 0 && !this.#signed.isEmpty)
      throw new XmlSealError('ERR_NO_SIGNATURE', 'the message is not signed');
    const signed = inbound.header.signatures.length > 0 ? await verifyHeader(inbound, keys, this.#signed) : undefined;
    const { envelope, attachments } = await this.#content(inbound, decryption, signed);
    await this.#assertSecrecy(envelope, attachments, decryption, mustBeDecrypted);
    const credentials = await checkCredentials(inbound, keys, signed);
    return this.#message(inbound, decryption, signed, { envelope, attachments, credentials });
  }

  async #expandContent(inbound: Inbound, { decryptedParts }: Decryption): Promise<void> {
    const clear = [...(await inbound.expandXop())].find((contentId) => !decryptedParts.has(contentId));
    if (clear !== undefined && (this.#encrypted.has('attachments') || this.#encrypted.has('body')))
      throw inTheClear(`the part ${quote(clear)}`);
    await inbound.readOutline();
  }

  /** What was encrypted before it was signed is decrypted from the bytes that were digested. */
  async #content(inbound: Inbound, decryption: Decryption, signed: VerifiedHeader | undefined): Promise<Content> {
    const { options, session, parts } = this.context;
    const givesDocument = !signed || this.#signed.isEmpty || options.output === 'document';
    const attachments = signedParts(parts, signed?.references ?? [], new SignatureSettings(options, session.job));
    const forms = new Map([...attachments].map(([contentId, part]) => [contentId, part.signed]));
    const ids = decryption.pendingAfterSignature();
    let envelope = givesDocument
      ? inbound.document
      : await session.holdDocument(signedEnvelope(inbound, signed.envelope));
    const covered = new Set(signed?.references.flatMap(({ apex, isWhole }) => (isWhole && apex ? [apex.index] : [])));
    const isCovered = (element: XmlElement): boolean => covered.has(inbound.header.indexOf(element));
    if (signed) assertNoneDisplaced(inbound, signed.references, givesDocument);
    // It says how signed bytes are to be read, and with which key.
    const loose = inbound.header.children.find(
      (data) => isForAttachment(data) && ids.includes(data.attribute('Id') ?? '') && !isCovered(data),
    );
    if (loose)
      throw new XmlSealError(
        'ERR_NOT_COVERED',
        'an attachment was encrypted and then signed, and its EncryptedData is not signed',
      );
    if (
      !givesDocument &&
      this.#signed.has('body') &&
      [...forms.values()].every(Boolean) &&
      inbound.header.encryptedKeys.every(isCovered) &&
      !options.resolve
    )
      session.job.admit('cbc');
    if (ids.length > 0)
      envelope = await decryption.run(envelope, attachments, ids, new SignatureSettings(options, session.job));
    for (const [contentId, part] of attachments) {
      // What has not been digested may yet fail its tag.
      if (!part.signed) for await (const _ of part.read());
      attachments.set(contentId, { ...part, signed: forms.get(contentId) });
    }
    return { envelope, attachments };
  }

  async #assertSecrecy(
    envelope: Input,
    attachments: Content['attachments'],
    { decryptedParts }: Decryption,
    mustBeDecrypted: readonly string[][],
  ): Promise<void> {
    const { options, session, naming } = this.context;
    const clear = this.#encrypted.has('attachments')
      ? [...attachments.keys()].find((contentId) => !decryptedParts.has(contentId))
      : undefined;
    if (clear !== undefined) throw inTheClear(`the attachment ${quote(clear)}`);
    if (mustBeDecrypted.some((ids) => ids.length === 0)) throw notForUs();
    if (!this.#encrypted.isEmpty)
      await outlineOf(envelope, options.actor, session.job, [
        watchDecryptedResult(this.#encrypted, new Set(mustBeDecrypted.flat()), naming),
      ]);
  }

  #message(
    { header, outline }: Inbound,
    { keys }: Decryption,
    signed: VerifiedHeader | undefined,
    { envelope, attachments, credentials }: Content & { credentials: VerifiedCredentials },
  ): OpenedMessage {
    const { session } = this.context;
    const [encryptedKey, second] = header.encryptedKeys;
    const key =
      encryptedKey && !second && keys.latest
        ? { sha1: sha1OfEncryptedKey(encryptedKey), bytes: keys.latest }
        : undefined;
    const signatureValues = [...new Set(signed?.all.map(({ signature }) => signature))].map(({ value }) =>
      value.toString('base64'),
    );
    const message: OpenedMessage = {
      ...(signed?.verification ?? { signatures: [], signers: [], uncheckedManifests: [] }),
      ...credentials,
      version: outline.version.name,
      envelope: session.output(() => envelope.read()),
      attachments: [...attachments].map(([contentId, part]) => describeAttachment(contentId, part, session)),
      close: () => session.close(),
    };
    return withReplyContext(Object.freeze(message), { signatureValues, key });
  }
}

interface Content {
  readonly envelope: Input;
  readonly attachments: ReadonlyMap<string, SignedPart>;
}

function describeAttachment(
  contentId: string,
  { headers, signed, read }: SignedPart,
  session: Session,
): OpenedAttachment {
  const described = [...headers].filter(([name]) => name !== 'content-transfer-encoding' && name !== 'content-length');
  return Object.freeze({
    contentId,
    contentType: headers.get('content-type')?.trim() ?? DEFAULT_TYPE,
    headers: Object.freeze(Object.fromEntries(described.map(([name, value]) => [name, value.trim()]))),
    signed,
    content: session.output(read),
  });
}

/**
 * Decrypts and verifies a SOAP message with its attachments, and resolves only if all of it meets the policy.
 *
 * @example
 * const { envelope, attachments } = await open(request, { contentType, from: partnerCertificate, key });
 */
export async function open(source: Source, options: OpenOptions): Promise<OpenedMessage> {
  let opening: Opening | undefined;
  try {
    checkOptions(options, OPEN_OPTIONS, 'open()');
    const parts = new Map<string, Part>();
    const settled = {
      ...options,
      idAttributes: [...ID_ATTRIBUTES, ...(options?.idAttributes ?? [])],
      namespaces: { ...KNOWN_PREFIXES, ...options?.namespaces },
    };
    const session = new Session({ ...options, resolve: resolverOver(parts, options?.resolve) });
    return await session.prepare(() =>
      (opening = new Opening({ options: settled, session, naming: new Naming(settled), parts })).run(source),
    );
  } catch (error) {
    abandonSource(source);
    noteCircumstances(error, opening?.version, opening?.hasDecrypted ?? false);
    throw error;
  }
}
