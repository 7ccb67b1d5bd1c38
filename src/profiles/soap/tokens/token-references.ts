// SecurityTokenReference, SOAP Message Security 1.1 §7: put into the terms of the one key resolver.
import { createSecretKey } from 'node:crypto';
import { DIGESTS } from '../../../crypto/digests.js';
import { DSIG, DSIG11, XMLENC } from '../../../crypto/uris.js';
import type { Job } from '../../../base/job.js';
import { isRecord, usageError } from '../../../base/options.js';
import { keyEntries, type KeyInput, secretEntry, type SecretInput } from '../../../keys/files/key-input.js';
import type { Candidate, Translate, Translation } from '../../../keys/candidate.js';
import { isAssertion } from '../../saml/names.js';
import type { XmlElement } from '../../../xml/elements/element.js';
import { parseFragment } from '../../../xml/elements/parse-fragment.js';
import { type Content, element, Markup, withPrefix } from '../../../xml/markup.js';
import { trimSpace } from '../../../xml/names.js';
import { NO_CONTEXT } from '../../../xml/reader/open-element.js';
import { base64Value, syntaxError } from '../../../xml/elements/schema.js';
import { CERTIFICATE_TYPES, certificatesIn, SKI, THUMBPRINT } from './x509-token.js';
import { MESSAGE_SECURITY_11, WSSE } from '../names.js';
import type { SecurityHeader } from '../security-header.js';

type Found = { key: KeyInput } | { secret: SecretInput } | undefined;

/** Is given a token that xmlseal does not know, or the reference to one that is not in the message. Its key is trusted. */
export type TokenLookup = (token: XmlElement) => Found | Promise<Found>;

export const ENCRYPTED_KEY_SHA1 = `${MESSAGE_SECURITY_11}EncryptedKeySHA1`;
const ds = withPrefix('ds');

export function secretCandidate(bytes: Uint8Array, name?: string, source: Candidate['source'] = 'secret'): Candidate {
  return { key: createSecretKey(bytes), name, chain: [], source, index: 0 };
}

/** Any number of references may lead to one that has any number of children. */
const embeddedTokens = new WeakMap<XmlElement, XmlElement | undefined>();

function embeddedIn(reference: XmlElement): XmlElement | undefined {
  if (!embeddedTokens.has(reference)) embeddedTokens.set(reference, reference.child('Embedded', WSSE)?.children[0]);
  return embeddedTokens.get(reference);
}

/** The token that a reference leads to. Where that is not in the header, it gives the part that names it. */
export function dereference(reference: XmlElement, header: SecurityHeader): XmlElement {
  const [pointer, second] = reference.children;
  if (!pointer || second) throw syntaxError('a SecurityTokenReference must hold one element');
  const uri = pointer.is(WSSE, 'Reference') ? pointer.attribute('URI') : undefined;
  const isSamlId =
    pointer.is(WSSE, 'KeyIdentifier') && /#SAML(Assertion)?ID$/.test(pointer.attribute('ValueType') ?? '');
  const id = isSamlId ? trimSpace(pointer.text) : uri?.startsWith('#') ? uri.slice(1) : undefined;
  const token = id !== undefined ? header.byId(id) : pointer.is(WSSE, 'Embedded') ? pointer.children[0] : undefined;
  // A reference may lead to another only where that embeds its token.
  const embedded = token?.is(WSSE, 'SecurityTokenReference') ? embeddedIn(token) : undefined;
  return embedded ?? token ?? pointer;
}

export interface TokenSources {
  readonly header: () => SecurityHeader;
  /** The key of a `UsernameToken`, where such a key may be used. */
  readonly userKey: (token: XmlElement) => Promise<Candidate[]>;
  readonly holderKeys?: (assertion: XmlElement) => Promise<Candidate[]>;
  /** What becomes of an `EncryptedKey` of the header. */
  readonly encryptedKey: (encryptedKey: XmlElement) => Promise<Candidate[]> | Markup;
  /** The key of an earlier message, by its `EncryptedKeySHA1`. */
  readonly earlierKey: (sha1: string) => Candidate[];
  readonly lookUp: TokenLookup | undefined;
  readonly job: Job;
}

async function lookUpToken(token: XmlElement, { lookUp, job }: TokenSources): Promise<Candidate[]> {
  const found: unknown = await job.call('the token function', () => lookUp?.(token));
  if (found === undefined) return [];
  if (isRecord(found) && 'secret' in found) return [{ ...secretEntry(found.secret), source: 'secret', index: 0 }];
  if (!isRecord(found) || !('key' in found))
    throw usageError('the token function must give { key }, { secret } or undefined');
  return (await keyEntries(found.key, job)).map((entry) => ({ ...entry, source: 'key', index: 0 }));
}

async function readToken(token: XmlElement, sources: TokenSources): Promise<Markup | Candidate[]> {
  const isValue = token.is(WSSE, 'BinarySecurityToken') || token.is(WSSE, 'KeyIdentifier');
  const valueType = isValue ? (token.attribute('ValueType') ?? '') : '';
  const x509Data = (content: Content): Markup => ds('X509Data', {}, content);
  const value = (): string => base64Value(token).toString('base64');
  if (token.is(DSIG, 'X509Data')) return new Markup(token.xml);
  if (token.is(WSSE, 'UsernameToken')) return sources.userKey(token);
  if (isAssertion(token) && sources.holderKeys) return sources.holderKeys(token);
  if (token.is(XMLENC, 'EncryptedKey')) return sources.encryptedKey(token);
  if (valueType === SKI) return x509Data(ds('X509SKI', {}, value()));
  if (valueType === THUMBPRINT)
    return x509Data(element('X509Digest', { xmlns: DSIG11, Algorithm: DIGESTS.named('sha1').uri }, value()));
  if (CERTIFICATE_TYPES.includes(valueType)) {
    return x509Data(
      (await certificatesIn(base64Value(token), valueType, sources.job)).map((der) =>
        ds('X509Certificate', {}, der.toString('base64')),
      ),
    );
  }
  if (valueType !== ENCRYPTED_KEY_SHA1) return lookUpToken(token, sources);
  const own = sources.header().encryptedKeyWith(value());
  const earlier = sources.earlierKey(value());
  return own ? sources.encryptedKey(own) : earlier.length > 0 ? earlier : lookUpToken(token, sources);
}

export function translatorOf(sources: TokenSources): Translate {
  const known = new WeakMap<XmlElement, Promise<Translation>>();
  const readTokens = new WeakMap<XmlElement, Promise<Markup | Candidate[]>>();
  function readOnce(token: XmlElement): Promise<Markup | Candidate[]> {
    const reading = readTokens.get(token) ?? readToken(token, sources);
    readTokens.set(token, reading);
    return reading;
  }
  async function translate(keyInfo: XmlElement): Promise<Translation> {
    const [hints, keys]: [Markup[], Candidate[]] = [[], []];
    for (const child of keyInfo.children) {
      const read = child.is(WSSE, 'SecurityTokenReference')
        ? await readOnce(dereference(child, sources.header()))
        : new Markup(child.xml);
      if (read instanceof Markup) hints.push(read);
      else for (const key of read) keys.push(key);
      sources.job.chargeWork(
        read instanceof Markup ? 4 * read.xml.length : 1024 * (1 + read.length),
        'following token references',
      );
    }
    const bytes = Buffer.from(ds('KeyInfo', { 'xmlns:ds': DSIG }, hints).xml);
    return { keyInfo: parseFragment({ bytes, context: NO_CONTEXT }, sources.job), keys };
  }
  return async (keyInfo, length) => {
    if (!keyInfo?.child('SecurityTokenReference', WSSE)) return { keyInfo, keys: [] };
    const translating = known.get(keyInfo) ?? translate(keyInfo);
    known.set(keyInfo, translating);
    const translation = await translating;
    // A user's key has 160 bits, of which a cipher takes the first.
    const fitted = (candidate: Candidate): Candidate =>
      length !== undefined && length < 20 && candidate.key.symmetricKeySize === 20
        ? { ...candidate, key: createSecretKey(candidate.key.export().subarray(0, length)) }
        : candidate;
    return { ...translation, keys: translation.keys.map(fitted) };
  };
}
