// The POST and Redirect bindings: SAML 2.0 Bindings §3.5 and §3.4.
import { deflateRawSync, inflateRawSync } from 'node:zlib';
import { verifiesUnder, type SignatureMethod, weaknessOf } from '../../crypto/signature-schemes.js';
import { DSIG } from '../../crypto/uris.js';
import { quote, XmlSealError } from '../../base/errors.js';
import { Job } from '../../base/job.js';
import { check, checkOptions, isRecord, usageError } from '../../base/options.js';
import { base64Error, decodeBase64 } from '../../io/encodings/base64.js';
import { encodeAsDeclared } from '../../io/encodings/sniff.js';
import { KeyResolver } from '../../keys/resolver.js';
import { SignatureSettings } from '../../signature/settings.js';
import { methodIn } from '../../signature/syntax/signature.js';
import { describeSigner, type Signer } from '../../signature/verify/result.js';
import { resolvePlan, signatureMethodOf, signatureValue } from '../../signature/sign/plan.js';
import { parseFragment } from '../../xml/elements/parse-fragment.js';
import { element } from '../../xml/markup.js';
import { NO_CONTEXT } from '../../xml/reader/open-element.js';
import { requiredAttribute, syntaxError } from '../../xml/elements/schema.js';
import { type Message, readMessage } from './messages.js';
import { SAML_11, versionOf } from './names.js';
import { checkNeeded, MESSAGE_OPTIONS, type MessageOptions } from './options.js';
import { withMessage } from './receiving/reading.js';
import { SIGNING_OPTIONS, type SigningOptions, signingPartOf } from './issuing/sign.js';

/** Nothing in it has been verified, and a relay state never is in the POST binding. */
export interface Carried {
  readonly xml: Uint8Array;
  readonly relayState: string | undefined;
}

const CARRIERS = ['SAMLRequest', 'SAMLResponse'];
/** No URL holds a real message that is larger. */
const MAX_INFLATED_BYTES = 2 ** 20;
/** Rule 12: before its signature is verified, the size of a message must also follow the bytes that were received. */
const INFLATED_BYTES_FOR_ANY = 128 * 1024;
const MAX_UNSIGNED_RATIO = 64;

const RELAY_STATE = check('a string of whole characters', (value) => typeof value === 'string' && value.isWellFormed());

/** The name of the field that carries it, and its bytes. */
function carried(xml: string): [string, Buffer] {
  if (typeof xml !== 'string') throw usageError('give the message as a string of XML');
  const [, root] = /^(?:\s|<\?(?:(?!\?>)[^])*\?>|<!--(?:(?!-->)[^])*-->)*<([^\s/>]*)/.exec(xml) ?? [];
  return [root?.endsWith('Response') ? 'SAMLResponse' : 'SAMLRequest', Buffer.from(encodeAsDeclared(xml))];
}

function soleField(
  fields: readonly (readonly [string, unknown])[],
  ...names: string[]
): readonly [string, string] | undefined {
  const [field, second] = fields.filter(([name, value]) => names.includes(name) && value !== undefined);
  if (second || (field && typeof field[1] !== 'string'))
    throw syntaxError(`there may be only one ${names.join(' or ')}`);
  return field as readonly [string, string] | undefined;
}

function bytesIn(field: readonly [string, string] | undefined): Buffer {
  if (!field) throw syntaxError('there is neither SAMLRequest nor SAMLResponse');
  const bytes = decodeBase64(field[1]);
  if (!bytes) throw base64Error(field[0]);
  return bytes;
}

/** The fields of a form that posts the message. */
export function encodePost(xml: string, options?: { relayState?: string }): Record<string, string> {
  checkOptions(options, { relayState: RELAY_STATE }, 'encodePost()');
  const [carrier, bytes] = carried(xml);
  return {
    [carrier]: bytes.toString('base64'),
    ...(options?.relayState !== undefined && { RelayState: options.relayState }),
  };
}

/** Takes the body of the form, or its fields. */
export function decodePost(form: string | URLSearchParams | FormData | Readonly<Record<string, unknown>>): Carried {
  if (!isRecord(form) && typeof form !== 'string' && !(form instanceof URLSearchParams) && !(form instanceof FormData))
    throw usageError('give the body of the form as a string, or its fields');
  const fields = isRecord(form)
    ? Object.entries(form)
    : [...(typeof form === 'string' ? new URLSearchParams(form) : form)];
  return { xml: bytesIn(soleField(fields, ...CARRIERS)), relayState: soleField(fields, 'RelayState')?.[1] };
}

/** Resolves to the URL to redirect to. With a key its query is signed, and the message itself should not be. */
export async function encodeRedirect(
  url: string | URL,
  xml: string,
  options: SigningOptions & { relayState?: string } = {},
): Promise<string> {
  checkOptions(options, { ...SIGNING_OPTIONS, relayState: RELAY_STATE }, 'encodeRedirect()');
  const [carrier, bytes] = carried(xml);
  const { relayState, key, signer } = options;
  // What encodeURIComponent leaves, a URL parser may still escape on the way.
  const field = (name: string, value: string): string =>
    `${name}=${encodeURIComponent(value).replace(/[!'()*]/g, (sign) => `%${sign.charCodeAt(0).toString(16).toUpperCase()}`)}`;
  const fields = [
    field(carrier, deflateRawSync(bytes).toString('base64')),
    // Receivers leave an empty one out of what they verify.
    ...(relayState ? [field('RelayState', relayState)] : []),
  ];
  const job = new Job(options);
  try {
    const plan = (key ?? signer) === undefined ? undefined : await resolvePlan(signingPartOf(options), job, {});
    if (plan) {
      const context = { ...NO_CONTEXT, namespaces: new Map([[plan.prefix, DSIG]]) };
      fields.push(
        field(
          'SigAlg',
          requiredAttribute(parseFragment({ bytes: Buffer.from(plan.algorithm.xml), context }, job), 'Algorithm'),
        ),
      );
      fields.push(
        field('Signature', await signatureValue(Buffer.from(fields.join('&')), signatureMethodOf(plan), plan)),
      );
    }
  } finally {
    job.end();
  }
  const [base = ''] = String(url).split('#');
  return `${base}${base.includes('?') ? '&' : '?'}${fields.join('&')}`;
}

/** Names are decoded, as any other reader will see them. Values are left as they came. */
function rawFields(url: string): [string, string][] {
  if (typeof url !== 'string')
    throw usageError('give the URL as the string that was received, since a signature is over its very bytes');
  // A query that is given alone may have a "?" in a value.
  const start = /^\w+=/.test(url) ? 0 : url.indexOf('?') + 1;
  const [query = ''] = url.slice(start).split('#');
  return query.split('&').map((pair) => [[...new URLSearchParams(pair).keys()][0] ?? '', pair.replace(/^[^=]*=?/, '')]);
}

const decoded = (field: readonly [string, string] | undefined): [string, string] | undefined =>
  field && [field[0], new URLSearchParams(`v=${field[1]}`).get('v') ?? ''];

/** Proves nothing. Use it to learn whose key `verifyRedirect` needs, or where requests need not be signed. */
export function decodeRedirect(url: string): Carried {
  return inflated(url, (length) => Math.min(INFLATED_BYTES_FOR_ANY + MAX_UNSIGNED_RATIO * length, MAX_INFLATED_BYTES));
}

function inflated(url: string, limitFor: (deflatedLength: number) => number): Carried {
  const fields = rawFields(url);
  const deflated = bytesIn(decoded(soleField(fields, ...CARRIERS)));
  const relayState = decoded(soleField(fields, 'RelayState'))?.[1];
  const maxOutputLength = limitFor(deflated.length);
  try {
    return { xml: inflateRawSync(deflated, { maxOutputLength }), relayState };
  } catch (cause) {
    if (cause instanceof RangeError)
      throw new XmlSealError('ERR_LIMIT', `the message inflates to more than ${maxOutputLength} bytes`);
    throw new XmlSealError('ERR_MALFORMED', 'the message is not deflated', { cause });
  }
}

function methodOf(uri: string, options: MessageOptions, job: Job): SignatureMethod {
  if (!/^[!-~]+$/.test(uri)) throw syntaxError(`SigAlg must be a URI, not ${quote(uri)}`);
  const stated = parseFragment(
    { bytes: Buffer.from(element('SignatureMethod', { xmlns: DSIG, Algorithm: uri }).xml), context: NO_CONTEXT },
    job,
  );
  return new SignatureSettings({ accept: options.accept }, job).signatureMethod(methodIn(stated));
}

/** §3.4.4.1: the fields are signed in this order, and as the sender encoded them. */
async function signerOf(fields: readonly [string, string][], options: MessageOptions, job: Job): Promise<Signer> {
  const [carrier, relayState, sigAlg, signature] = [CARRIERS, ['RelayState'], ['SigAlg'], ['Signature']].map((names) =>
    soleField(fields, ...names),
  );
  const algorithm = decoded(sigAlg)?.[1];
  if (algorithm === undefined || !signature) throw new XmlSealError('ERR_NO_SIGNATURE', 'the query is not signed');
  const signedBytes = Buffer.from([carrier, relayState, sigAlg].flatMap((field) => field?.join('=') ?? []).join('&'));
  const [method, value] = [methodOf(algorithm, options, job), bytesIn(decoded(signature))];
  const resolver = await KeyResolver.create({ ...options, at: options.now }, job);
  const request = { keyInfo: undefined, algorithm, retrieve: () => Promise.resolve(undefined) };
  const found = await resolver.find(
    request,
    async ({ key }) => method.fits(key) && (await verifiesUnder(key, method, signedBytes, value)),
  );
  if (!found)
    throw new XmlSealError('ERR_SIGNATURE_INVALID', 'the signature of the query holds under none of the keys');
  const weakness = weaknessOf(found.key);
  if (weakness !== undefined) job.requireAllowed('legacy', weakness);
  return describeSigner(found);
}

/** As `verifyMessage`, for the URL or the query of a redirect. Nothing is inflated before its signature holds. */
export async function verifyRedirect(
  url: string,
  options: MessageOptions,
): Promise<Message & Pick<Carried, 'relayState'>> {
  checkNeeded(options, MESSAGE_OPTIONS, 'verifyRedirect()', ['issuer', 'recipient']);
  const job = new Job(options);
  const signer = await (async () => signerOf(rawFields(url), options, job))().finally(() => {
    job.end();
  });
  const { xml, relayState } = inflated(url, () => MAX_INFLATED_BYTES);
  return withMessage(
    xml,
    options,
    () => undefined,
    async (document, reader) => {
      // It would name neither its issuer nor its recipient.
      if (versionOf(document.root) === SAML_11) throw syntaxError('SAML 1.1 has no Redirect binding');
      return Object.freeze({
        ...(await readMessage(document, signer, options, reader)),
        relayState,
      });
    },
    'whole',
  );
}
