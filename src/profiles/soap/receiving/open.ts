// The steps of opening a SOAP message, in their order. Each rule of trust is in the file that the step calls.
import { XmlSealError } from '../../../base/errors.js';
import { checkOptions, usageError } from '../../../base/options.js';
import { DataKeys } from '../../../encryption/decrypt/data-key.js';
import type { Part } from '../../../io/mime/multipart.js';
import { Session } from '../../../io/operations/session.js';
import { abandonSource } from '../../../io/sources/pull.js';
import type { Source } from '../../../io/sources/source.js';
import { SignatureSettings } from '../../../signature/settings.js';
import { Naming } from '../../../xml/selectors/naming.js';
import { ID_ATTRIBUTES } from '../../saml/names.js';
import { readPackage, resolverOver } from '../attachments/package.js';
import { isStructural } from '../attachments/xop.js';
import type { OpenedMessage } from '../messages.js';
import { KNOWN_PREFIXES, type SoapVersion } from '../names.js';
import { versionOf, type Watcher } from '../outline.js';
import { Parts, SIGNED_BY_DEFAULT } from '../parts.js';
import { checkCredentials } from './credentials.js';
import { Decryption } from './decryption.js';
import { assertEncryptedDataSigned, isCiphertextAuthenticated } from './encrypt-then-sign.js';
import { noteCircumstances } from './fault.js';
import { signedParts, verifyHeader } from './header-signatures.js';
import { Inbound, type OpenContext } from './inbound.js';
import { InboundKeys } from './inbound-keys.js';
import { OPEN_OPTIONS, type OpenOptions } from './open-options.js';
import { describeMessage, type MessageContent } from './opened-message.js';
import { RequiredEncryption } from './required-encryption.js';
import { assertNoneDisplaced } from './signature-wrapping.js';
import { signedEnvelope } from './signed-envelope.js';
import type { VerifiedHeader } from './verified-header.js';

class Opening {
  version: SoapVersion | undefined;
  #decryption: Decryption | undefined;
  readonly #mustBeSigned: Parts;
  readonly #requiredEncryption: RequiredEncryption;

  constructor(private readonly context: OpenContext) {
    const { signed = SIGNED_BY_DEFAULT, encrypted = [], password, saml } = context.options;
    this.#mustBeSigned = new Parts(signed, context.naming);
    this.#requiredEncryption = new RequiredEncryption(new Parts(encrypted, context.naming), context);
    if (this.#mustBeSigned.has('signature')) throw usageError('a signature cannot be among what it signs');
    const requiresParts = signed.length + encrypted.length > 0;
    const requiresToken = Boolean(password) || Boolean(saml);
    if (!requiresParts && !requiresToken) throw usageError('this policy would accept any message');
  }

  get hasDecrypted(): boolean {
    return this.#decryption?.hasBegun ?? false;
  }

  /** Rule 5: no output exists until the last check has passed. */
  async run(source: Source): Promise<OpenedMessage> {
    const { options, session, parts } = this.context;
    const received = await readPackage(source, options.contentType, session);
    for (const [contentId, part] of received.parts) parts.set(contentId, part);
    const inbound = new Inbound(received.envelope, this.context);
    const keys = new InboundKeys(inbound);
    const decryption = new Decryption(inbound, new DataKeys(await keys.keyEstablishment(), session.job));
    this.#decryption = decryption;

    await this.#decryptBeforeVerifying(inbound, decryption, received);
    if (received.isXop) await this.#expandXopContent(inbound, decryption);
    const verified = await this.#verifySignatures(inbound, keys);
    const content = await this.#releasedContent(inbound, decryption, verified);
    await this.#requiredEncryption.assertMet(content, decryption.decryptedParts);
    const credentials = await checkCredentials(inbound, keys, verified);
    return describeMessage(inbound, { content, verified, credentials, dataKey: decryption.keys.latest });
  }

  /** Undoes sign-then-encrypt. Plaintext may hold more ciphertext, or the signature itself, so this goes in rounds. */
  async #decryptBeforeVerifying(
    inbound: Inbound,
    decryption: Decryption,
    { isXop }: { isXop: boolean },
  ): Promise<void> {
    const settings = this.#signatureSettings();
    const readEnvelope = async (watchers: readonly Watcher[] = []): Promise<void> => {
      if (isXop) await inbound.expandXop(isStructural);
      await inbound.readOutline(watchers);
    };
    const watchVersion: Watcher = () => (element) => (this.version ??= versionOf(element));
    await readEnvelope([this.#requiredEncryption.watchReceived(), watchVersion]);
    for (let round = 1; ; round++) {
      const ids = decryption.pendingBeforeSignature();
      if (ids.length === 0) return;
      inbound.job.requireWithin('nesting', round, 'encryption within encryption');
      inbound.document = await decryption.run(inbound.document, this.context.parts, ids, settings);
      await readEnvelope();
    }
  }

  /** A signature is over the base64 that each `xop:Include` stands for. */
  async #expandXopContent(inbound: Inbound, { decryptedParts }: Decryption): Promise<void> {
    const included = await inbound.expandXop();
    this.#requiredEncryption.assertXopPartsDecrypted(included, decryptedParts);
    await inbound.readOutline();
  }

  /** Rule 3: a message may be unsigned only if `signed` is empty. A signature that is there must be valid even then. */
  async #verifySignatures(inbound: Inbound, keys: InboundKeys): Promise<VerifiedHeader | undefined> {
    const hasSignature = inbound.header.signatures.length > 0;
    if (hasSignature) return verifyHeader(inbound, keys, this.#mustBeSigned);
    if (!this.#mustBeSigned.isEmpty) throw new XmlSealError('ERR_NO_SIGNATURE', 'the message is not signed');
    return undefined;
  }

  /** Rule 4: the content is the bytes that were digested, and encrypt-then-sign is undone on those bytes. */
  async #releasedContent(
    inbound: Inbound,
    decryption: Decryption,
    verified: VerifiedHeader | undefined,
  ): Promise<MessageContent> {
    const { options, session, parts } = this.context;
    const references = verified?.references ?? [];
    const wantsSignedOnly = !this.#mustBeSigned.isEmpty && options.output !== 'document';
    const isSignedOnly = verified !== undefined && wantsSignedOnly;
    const attachments = signedParts(parts, references, this.#signatureSettings());
    const pendingIds = decryption.pendingAfterSignature();
    const envelope = isSignedOnly
      ? await session.holdDocument(signedEnvelope(inbound, verified.envelope))
      : inbound.document;

    assertNoneDisplaced(inbound, references, isSignedOnly ? 'signed' : 'document');
    assertEncryptedDataSigned(inbound.header, references, pendingIds);
    const isBodySigned = isSignedOnly && this.#mustBeSigned.has('body');
    if (isCiphertextAuthenticated(inbound, references, { isBodySigned, attachments })) session.job.admit('cbc');
    return this.#decryptAfterVerifying({ envelope, attachments }, decryption, pendingIds);
  }

  async #decryptAfterVerifying(
    content: MessageContent,
    decryption: Decryption,
    ids: readonly string[],
  ): Promise<MessageContent> {
    const attachments = new Map(content.attachments);
    const envelope =
      ids.length > 0
        ? await decryption.run(content.envelope, attachments, ids, this.#signatureSettings())
        : content.envelope;
    for (const [contentId, part] of attachments) {
      // Rule 5: a part that no digest has read to its end may yet fail its authentication tag.
      if (!part.signed) for await (const _ of part.read());
      attachments.set(contentId, { ...part, signed: content.attachments.get(contentId)?.signed });
    }
    return { envelope, attachments };
  }

  #signatureSettings(): SignatureSettings {
    return new SignatureSettings(this.context.options, this.context.session.job);
  }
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
    const withDefaults = {
      ...options,
      idAttributes: [...ID_ATTRIBUTES, ...(options?.idAttributes ?? [])],
      namespaces: { ...KNOWN_PREFIXES, ...options?.namespaces },
    };
    const session = new Session({ ...options, resolve: resolverOver(parts, options?.resolve) });
    return await session.prepare(() =>
      (opening = new Opening({ options: withDefaults, session, naming: new Naming(withDefaults), parts })).run(source),
    );
  } catch (error) {
    abandonSource(source);
    noteCircumstances(error, opening?.version, opening?.hasDecrypted ?? false);
    throw error;
  }
}
