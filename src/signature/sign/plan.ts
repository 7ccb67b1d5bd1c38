import { type Digest, DIGESTS, hashLength } from '../../crypto/digests.js';
import { type SignatureMethod, weaknessOf } from '../../crypto/signature-schemes.js';
import { defaultAlgorithmFor, SIGNATURES } from '../../crypto/signatures.js';
import { DSIG, DSIG_MORE_2007 } from '../../crypto/uris.js';
import { wrapError } from '../../base/errors.js';
import type { Job } from '../../base/job.js';
import { toList, usageError } from '../../base/options.js';
import type { Rendering } from '../../xml/c14n/canonical-writer.js';
import { checkPrefixList } from '../../xml/c14n/canonicalize.js';
import type { KeyEntry } from '../../keys/key.js';
import { badKey } from '../../keys/files/key-file.js';
import { defaultKeyInfo, writeKeyInfo } from '../../keys/key-info/writer.js';
import { signingKey } from '../../keys/signing-key.js';
import { parseFragment } from '../../xml/elements/parse-fragment.js';
import { type Content, type ElementMaker, type Markup, withPrefix } from '../../xml/markup.js';
import { MGF1 } from '../syntax/method-parameters.js';
import { type Extensions, SignatureSettings } from '../settings.js';
import { methodIn } from '../syntax/signature.js';
import { checkShape, type PssOptions, type SignOptions } from './options.js';
import { crlsIn } from '../../keys/files/key-input.js';
import { signRemotely } from '../../keys/remote-signer.js';

/** The options of one signing, checked and made ready before any output. */
export interface SignPlan {
  readonly options: SignOptions;
  readonly settings: SignatureSettings;
  readonly signer: KeyEntry;
  /** The `SignatureMethod` element. */
  readonly algorithm: Markup;
  readonly digest: Digest;
  readonly rendering: Rendering;
  readonly signedInfoRendering: Rendering;
  readonly prefix: string;
  /** Makes the elements of XML Signature. */
  readonly ds: ElementMaker;
  readonly keyInfo: readonly Content[];
}

export function assertCanSign({ key }: KeyEntry, method: SignatureMethod, uri: string, job: Job): void {
  if (!method.fits(key))
    throw badKey(
      `${SIGNATURES.find(uri)?.name ?? uri} cannot sign with this ${key.asymmetricKeyType ?? 'symmetric'} key`,
    );
  const weakness = weaknessOf(key);
  if (weakness !== undefined) job.requireAllowed('legacy', weakness);
}

export async function signatureValue(
  signedInfo: Uint8Array,
  method: SignatureMethod,
  { signer: { key }, options, settings }: SignPlan,
): Promise<string> {
  if (options.signer)
    return Buffer.from(await signRemotely(signedInfo, method, key, options.signer, settings.job)).toString('base64');
  try {
    return Buffer.from(await method.sign(signedInfo, key)).toString('base64');
  } catch (error) {
    settings.job.throwIfAborted();
    throw wrapError('ERR_BAD_KEY', 'the key cannot make this signature', error);
  }
}

/** RFC 9231 §2.3.9. */
function pssMarkup({ digest = 'sha256', maskDigest = digest, saltLength }: PssOptions, ds: ElementMaker): Markup {
  const pss = withPrefix('pss');
  const digestMethod = (name: string): Markup => ds('DigestMethod', { Algorithm: DIGESTS.named(name).uri });
  return pss(
    'RSAPSSParams',
    { 'xmlns:pss': DSIG_MORE_2007 },
    digestMethod(digest),
    pss('MaskGenerationFunction', { Algorithm: MGF1 }, digestMethod(maskDigest)),
    pss('SaltLength', {}, String(saltLength ?? hashLength(DIGESTS.named(digest).name))),
    pss('TrailerField', {}, '1'),
  );
}

function algorithmMarkup(
  { algorithm, outputLength, pss }: SignOptions,
  { key, algorithm: own }: KeyEntry,
  settings: SignatureSettings,
  ds: ElementMaker,
): Markup {
  const usual = pss ? 'rsa-pss' : (own ?? defaultAlgorithmFor(key));
  if (algorithm === undefined && !SIGNATURES.all.some(({ name }) => name === usual))
    throw badKey(`a ${key.asymmetricKeyType} key cannot sign`);
  const uri = settings.uriOf('signatures', algorithm ?? usual);
  const { name, scheme } = SIGNATURES.find(uri) ?? {};
  if (pss && name !== 'rsa-pss') throw usageError('pss goes only with the algorithm rsa-pss');
  if (outputLength !== undefined && scheme !== 'hmac') throw usageError('outputLength goes only with HMAC');
  const length = outputLength === undefined ? undefined : ds('HMACOutputLength', {}, String(outputLength));
  return ds('SignatureMethod', { Algorithm: uri }, length, pss && pssMarkup(pss, ds));
}

/** Reads the `SignatureMethod` back as a verifier will, and makes sure that the key can do it. */
export function signatureMethodOf({ algorithm, prefix, signer, settings }: SignPlan): SignatureMethod {
  const context = { namespaces: new Map([[prefix, DSIG]]), xmlAttributes: [] };
  const stated = methodIn(parseFragment({ bytes: Buffer.from(algorithm.xml), context }, settings.job));
  const method = settings.signatureMethod(stated);
  assertCanSign(signer, method, stated.uri, settings.job);
  return method;
}

export function unusedData(): Error {
  return usageError('data would not be signed: it is only for a reference without a URI, in references or a template');
}

export async function resolvePlan(options: SignOptions, job: Job, extensions: Extensions): Promise<SignPlan> {
  const { method = 'exc-c14n', comments = false, prefixes = [], signedInfoPrefixes = [], prefix = 'ds' } = options;
  checkShape(options);
  const mayTakeData = !options.detached && (options.template || options.references || options.objects);
  if (options.data !== undefined && !mayTakeData) throw unusedData();
  checkPrefixList(method, [...prefixes, ...signedInfoPrefixes]);
  const settings = new SignatureSettings(options, job, extensions);
  const signer = await signingKey(options, job);
  const ds = withPrefix(prefix);
  const keyInfo = await writeKeyInfo(options.keyInfo === undefined ? defaultKeyInfo(signer) : toList(options.keyInfo), {
    entry: signer,
    ds,
    crls: crlsIn(options.crl),
  });
  if (options.keyInfoId !== undefined && keyInfo.length === 0)
    throw usageError('keyInfoId needs something for KeyInfo to say');
  return {
    options,
    settings,
    signer,
    algorithm: algorithmMarkup(options, signer, settings, ds),
    digest: settings.digest(settings.uriOf('digests', options.digest ?? 'sha256')),
    rendering: { method, comments, prefixes },
    signedInfoRendering: { method, comments: false, prefixes: signedInfoPrefixes },
    prefix,
    ds,
    keyInfo,
  };
}
