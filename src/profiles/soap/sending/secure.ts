import { abandonSource } from '../../../io/sources/pull.js';
import { quoteOption, withoutQuotedText } from '../../../base/errors.js';
import { toList, usageError } from '../../../base/options.js';
import { Session } from '../../../io/operations/session.js';
import type { Source } from '../../../io/sources/source.js';
import { quoted } from '../../../io/mime/headers.js';
import { createBoundary, type Part, writeParts } from '../../../io/mime/multipart.js';
import { ID_ATTRIBUTES } from '../../saml/names.js';
import type { Extensions } from '../../../signature/settings.js';
import { resolvePlan } from '../../../signature/sign/plan.js';
import { checkedMarkup } from '../../../xml/elements/checked-markup.js';
import type { Markup } from '../../../xml/markup.js';
import { Naming } from '../../../xml/selectors/naming.js';
import { requiredChild } from '../../../xml/elements/schema.js';
import { nameCertificate } from '../tokens/x509-token.js';
import { replyContextOf, withReplyContext } from '../reply-context.js';
import { encryptMessage, OCTETS } from './encrypting.js';
import type { SecuredMessage } from '../messages.js';
import { HEADER_PREFIXES, KNOWN_PREFIXES, wsse, wsse11 } from '../names.js';
import { newId, Outbound } from './outbound.js';
import type { Outline } from '../outline.js';
import { readPackage, resolverOver, XOP_TYPE } from '../attachments/package.js';
import { Parts, SIGNED_BY_DEFAULT } from '../parts.js';
import { describeAssertion, type OutboundAssertion } from '../tokens/saml-token.js';
import { type Attachment, checkSecureOptions, type SecureOptions, signs } from './secure-options.js';
import { SecurityHeader } from '../security-header.js';
import { afterEncrypting, identify, signMessage, type Targets } from './signing.js';
import { timestampMarkup } from '../tokens/timestamp.js';
import { soapTransforms } from '../transforms.js';
import { USERNAME_TOKEN, writeUsername } from '../tokens/username-token.js';
import { expandIncludes } from '../attachments/xop.js';

const ROOT_ID = '<envelope@xmlseal>';

async function addAttachments(
  { attachments = [] }: SecureOptions,
  parts: Map<string, Part>,
  session: Session,
): Promise<void> {
  session.job.requireWithin('parts', parts.size + attachments.length + 1, 'the number of MIME parts');
  for (const { contentId, content, contentType = OCTETS.trim(), headers = {} } of attachments) {
    if (parts.has(contentId) || `<${contentId}>` === ROOT_ID)
      throw usageError(`two parts have the contentId ${quoteOption(contentId)}`);
    const input = await session.open(typeof content === 'string' ? Buffer.from(content) : content);
    const all = Object.entries({ ...headers, 'content-type': contentType, 'content-id': `<${contentId}>` });
    parts.set(contentId, {
      headers: new Map(all.map(([name, value]) => [name.toLowerCase(), ` ${value}`])),
      read: () => input.read(),
    });
  }
}

function confirmations({ inReplyTo }: SecureOptions): Markup[] {
  const values = replyContextOf(inReplyTo)?.signatureValues;
  // One without a value confirms that the request was not signed.
  return (values?.length === 0 ? [undefined] : (values ?? [])).map((value) =>
    wsse11('SignatureConfirmation', { 'wsu:Id': newId('SC'), Value: value }),
  );
}

class Securing {
  signatureValues: string[] = [];
  assertion: OutboundAssertion | undefined;
  #userKey: { id: string; key: Buffer } | undefined;

  constructor(private readonly outbound: Outbound) {}

  async addHeader(): Promise<Outline> {
    const { options, job } = this.outbound;
    const { timestamp = 300, at = new Date(), username, token } = options;
    const id = newId('UT');
    const user = username && (await writeUsername(username, id, at, job));
    this.#userKey = user?.key && { id, key: user.key };
    const foreign =
      token?.xml === undefined ? undefined : checkedMarkup(token.xml, 'the XML of the token', HEADER_PREFIXES, job);
    const assertion =
      options.assertion === undefined ? undefined : checkedMarkup(options.assertion, 'the assertion', {}, job);
    this.assertion = assertion && describeAssertion(assertion, job);
    return this.outbound.addHeader([
      user?.token,
      foreign,
      assertion,
      timestamp === false ? undefined : timestampMarkup(newId('TS'), at, timestamp),
      confirmations(options),
    ]);
  }

  async sign(targets: Targets, signed: Parts): Promise<void> {
    const { outbound } = this;
    const { options, job, parts, naming } = outbound;
    const {
      key,
      cert,
      signer,
      secret = this.#userKey?.key,
      algorithm,
      digest,
      prefixes,
      keyReference,
      token,
    } = options;
    const header = new SecurityHeader(await outbound.readOutline([]), naming.ids, job);
    const extensions: Extensions = soapTransforms({
      parts,
      header: () => header,
      certificateOf: () => Promise.resolve(plan.signer.chain[0]),
    });
    const plan = await resolvePlan(
      {
        key,
        cert,
        signer,
        secret,
        algorithm,
        digest,
        prefixes,
        namespaces: options.namespaces,
        idAttributes: options.idAttributes,
        spool: options.spool,
      },
      job,
      extensions,
    );
    const [tokenId, referenceId] = [newId('X509'), newId('STR')];
    const held = this.assertion?.method === 'holder-of-key' ? this.assertion : undefined;
    const isCertified = !token && !held && (plan.signer.chain.length > 0 || keyReference !== undefined);
    const name = isCertified ? await nameCertificate(plan.signer, keyReference ?? 'certificate', tokenId) : undefined;
    const ofUser = this.#userKey && wsse('Reference', { URI: `#${this.#userKey.id}`, ValueType: USERNAME_TOKEN });
    const pointer = token
      ? checkedMarkup(token.reference, 'the reference to the token', HEADER_PREFIXES, job)
      : (held?.pointer ?? name?.reference ?? ofUser);
    const reference =
      pointer && wsse('SecurityTokenReference', { 'wsu:Id': referenceId, ...held?.attributes }, pointer);
    const signedToken = name?.token
      ? { id: tokenId, markup: name.token, isReference: false }
      : reference && { id: referenceId, markup: reference, isReference: true };
    if (signed.has('token') && !signedToken) throw usageError('the token is to be signed, and the key has none');
    const signature = await signMessage(outbound, targets, signed, signed.has('token') ? signedToken : undefined, {
      ...plan,
      keyInfo: reference ? [reference] : plan.keyInfo,
    });
    // A receiver that reads in order must meet a token before the signature that uses it.
    const followsToken = !name && pointer !== undefined;
    outbound.prepend(await outbound.front(followsToken ? ['EncryptedKey', 'ReferenceList', 'Timestamp'] : undefined), [
      name?.token,
      signature,
    ]);
    const signatures = new SecurityHeader(await outbound.readOutline([]), naming.ids, job).signatures;
    this.signatureValues = signatures.map((each) => requiredChild(each, 'SignatureValue').text);
  }
}

function packaged(
  { document, parts, isXop, session }: Outbound,
  { version, encoding }: Outline,
  action: string | undefined,
): SecuredMessage {
  const charset = `; charset=${encoding.name.toLowerCase()}`;
  const ofAction = action === undefined ? '' : `; action=${quoted(action)}`;
  if (parts.size === 0 && !isXop)
    return { contentType: version.mediaType + charset + ofAction, body: session.output(() => document.read()) };
  const soapType = quoted(version.mediaType + ofAction);
  const rootType = isXop ? `${XOP_TYPE}${charset}; type=${soapType}` : version.mediaType + charset + ofAction;
  const root = {
    headers: new Map([
      ['content-type', ` ${rootType}`],
      ['content-id', ` ${ROOT_ID}`],
    ]),
    read: () => document.read(),
  };
  const boundary = createBoundary();
  const type = isXop ? `"${XOP_TYPE}"; start-info=${soapType}` : `"${version.mediaType}"${ofAction}`;
  return {
    contentType: `multipart/related; boundary="${boundary}"; type=${type}; start="${ROOT_ID}"`,
    body: session.output(writeParts([root, ...parts.values()], boundary)),
  };
}

async function secureIn(
  session: Session,
  parts: Map<string, Part>,
  source: Source,
  options: SecureOptions,
): Promise<SecuredMessage> {
  const { envelope, action, ...given } = await readPackage(source, options.contentType, session);
  for (const [contentId, part] of given.parts) parts.set(contentId, part);
  await addAttachments(options, parts, session);
  const naming = new Naming({ ...options, namespaces: { ...KNOWN_PREFIXES, ...options.namespaces } });
  const outbound = new Outbound(envelope, parts, options.mtom ?? given.isXop, options, naming, session);
  if (outbound.isXop)
    for (const contentId of (await expandIncludes(envelope, parts, session.job)).used) outbound.included.add(contentId);
  const securing = new Securing(outbound);
  const outline = await securing.addHeader();
  const signed = new Parts(
    [
      ...(options.signed ?? SIGNED_BY_DEFAULT),
      ...(securing.assertion?.method === 'sender-vouches' ? ['/*/Header/wsse:Security/Assertion'] : []),
    ],
    naming,
  );
  const targets = signs(options) ? await identify(outbound, signed) : undefined;
  const signsLast = options.order === 'encrypt-then-sign';
  if (targets && !signsLast) await securing.sign(targets, signed);
  const encrypted =
    options.to === undefined
      ? undefined
      : await encryptMessage(outbound, new Parts(options.encrypted ?? ['body', 'attachments'], naming));
  if (targets && signsLast)
    await securing.sign(encrypted ? await afterEncrypting(outbound, targets, encrypted) : targets, signed);
  return withReplyContext(Object.freeze(packaged(outbound, outline, action)), {
    signatureValues: securing.signatureValues,
    key: encrypted?.key,
  });
}

/**
 * Adds a `Security` header to a SOAP envelope, and signs and encrypts its parts and its attachments.
 *
 * @example
 * const { contentType, body } = await secure(envelope, { key, to: partner, attachments: [{ contentId, content }] });
 */
export async function secure(source: Source, options: SecureOptions): Promise<SecuredMessage> {
  const attachments: unknown = options?.attachments;
  const contents = Array.isArray(attachments)
    ? attachments.map((each: Partial<Attachment> | null) => each?.content)
    : [];
  const sources = [source, ...contents];
  try {
    checkSecureOptions(options);
    const parts = new Map<string, Part>();
    const session = new Session({ ...options, resolve: resolverOver(parts, options.resolve) }, sources);
    return await session.prepare(() =>
      secureIn(session, parts, source, {
        ...options,
        idAttributes: [...ID_ATTRIBUTES, ...toList(options.idAttributes)],
      }),
    );
  } catch (error) {
    for (const unread of sources) abandonSource(unread);
    throw options?.to === undefined ? error : withoutQuotedText(error);
  }
}
