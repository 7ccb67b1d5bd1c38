// DerivedKey and KeyDerivationMethod: XML Encryption 1.1 §3.5.2 and §5.4, and HKDF from RFC 9231 §2.8.1.
import { hkdfSync, pbkdf2 } from 'node:crypto';
import { promisify } from 'node:util';
import { DIGESTS, hashLength } from '../../crypto/digests.js';
import { concatKdf } from '../../crypto/primitives/hash-kdf.js';
import { SIGNATURES } from '../../crypto/signatures.js';
import { AlgorithmTable } from '../../crypto/table.js';
import { DSIG_MORE_2021, XMLENC11 } from '../../crypto/uris.js';
import { quote, XmlSealError } from '../../base/errors.js';
import type { Job } from '../../base/job.js';
import { NO_BYTES } from '../../io/chunks.js';
import type { XmlElement } from '../../xml/elements/element.js';
import {
  base64Value,
  childNamed,
  requiredAttribute,
  requiredChild,
  smallInteger,
  syntaxError,
} from '../../xml/elements/schema.js';
import { trimSpace } from '../../xml/names.js';
import type { EstablishedKey, EstablishedKeys, KeyPurpose } from './established-key.js';
import type { Recipient } from './recipient.js';

type Derive = (parameters: XmlElement, secret: Uint8Array, length: number, job: Job) => Buffer | Promise<Buffer>;

/** Old xml-encryption wrote this one. */
const MISSPELT_SHA256 = 'http://www.w3.org/2000/09/xmldsig#sha256';
const MAX_HKDF_INFO = 1024;

/** SHA-1 needs no `allow` value here: deriving and masking do not rest on its resisting collisions. */
export function hashIn(parent: XmlElement, job: Job, otherwise?: string): string {
  const method = otherwise === undefined ? requiredChild(parent, 'DigestMethod') : childNamed(parent, 'DigestMethod');
  const uri = method && requiredAttribute(method, 'Algorithm');
  if (uri === undefined || uri === MISSPELT_SHA256) return uri ? 'sha256' : (otherwise ?? '');
  return DIGESTS.find(uri)?.name === 'sha1' ? 'sha1' : DIGESTS.stated(uri, job).name;
}

function prfIn(parameters: XmlElement, job: Job): string {
  const uri = requiredAttribute(requiredChild(parameters, 'PRF'), 'Algorithm');
  const { scheme, hash, needs } = SIGNATURES.find(uri) ?? {};
  if (scheme !== 'hmac' || hash === undefined)
    throw new XmlSealError('ERR_UNSUPPORTED', `the PRF ${quote(uri)} is not supported`);
  job.requireAllowed(needs === 'sha1' ? undefined : needs, `the PRF hmac-${hash}`);
  return hash;
}

function saltIn(parameters: XmlElement): Buffer {
  const salt = childNamed(parameters, 'Salt');
  return salt ? base64Value(childNamed(salt, 'Specified') ?? salt) : NO_BYTES;
}

/** A bit string in hex, whose first byte counts its padding bits. */
function bitsIn(parameters: XmlElement, name: string): Buffer {
  const hex = parameters.attribute(name)?.trim() ?? '';
  if (hex.length % 2 !== 0 || /[^\da-f]/i.test(hex)) throw syntaxError(`${name} of ConcatKDFParams must be hex`);
  if (hex !== '' && !hex.startsWith('00'))
    throw new XmlSealError('ERR_UNSUPPORTED', `${name} of ConcatKDFParams must be whole bytes`);
  return Buffer.from(hex.slice(2), 'hex');
}

const concat: Derive = (parameters, secret, length, job) => {
  const otherInfo = ['AlgorithmID', 'PartyUInfo', 'PartyVInfo', 'SuppPubInfo', 'SuppPrivInfo'].map((name) =>
    bitsIn(parameters, name),
  );
  return concatKdf(hashIn(parameters, job), secret, Buffer.concat(otherInfo), length);
};

const hkdf: Derive = (parameters, secret, length, job) => {
  const holder = childNamed(parameters, 'Info');
  const info = holder ? base64Value(holder) : NO_BYTES;
  if (info.length > MAX_HKDF_INFO)
    throw new XmlSealError('ERR_UNSUPPORTED', `HKDF takes up to ${MAX_HKDF_INFO} bytes of Info`);
  return Buffer.from(hkdfSync(prfIn(parameters, job), secret, saltIn(parameters), info, length));
};

const fromPassword: Derive = (parameters, secret, length, job) => {
  const hash = prfIn(parameters, job);
  const iterations = smallInteger(requiredChild(parameters, 'IterationCount'));
  if (iterations < 1) throw syntaxError('IterationCount must be 1 or more');
  job.spendIterations(iterations * Math.ceil(length / hashLength(hash)));
  return job.wait(promisify(pbkdf2)(secret, saltIn(parameters), iterations, length, hash));
};

export const DERIVATIONS = new AlgorithmTable<{ readonly derive: Derive }>('key derivation', {
  'concat-kdf': { uri: `${XMLENC11}ConcatKDF`, derive: concat },
  hkdf: { uri: `${DSIG_MORE_2021}hkdf`, derive: hkdf },
  pbkdf2: { uri: `${XMLENC11}pbkdf2`, derive: fromPassword },
});

/** `needed` is the length that the key's algorithm takes, if it takes only one. */
export async function deriveKey(
  method: XmlElement,
  secret: Uint8Array,
  needed: number | undefined,
  job: Job,
): Promise<Buffer> {
  const { derive } = DERIVATIONS.stated(requiredAttribute(method, 'Algorithm'), job);
  const [parameters] = method.children;
  if (!parameters) throw syntaxError('KeyDerivationMethod needs its parameters');
  const stated = childNamed(parameters, 'KeyLength');
  const length = stated ? smallInteger(stated) : (needed ?? 32);
  if (length !== (needed ?? length) || length < 16 || length > 128)
    throw syntaxError(`a KeyLength of ${length} does not fit the algorithm that the key is for`);
  return derive(parameters, secret, length, job);
}

/** The password is used alone, since trying every secret with PBKDF2 would soon pass the limit on iterations. */
function masterKeysFor(method: XmlElement, secrets: EstablishedKey[], password: string | undefined): EstablishedKey[] {
  const isPbkdf2 = method.attribute('Algorithm') === DERIVATIONS.named('pbkdf2').uri;
  const namesSecret = secrets[0]?.isConfirmed;
  if (password === undefined || !isPbkdf2 || namesSecret) return secrets;
  return [{ bytes: Buffer.from(password), callerKey: undefined, isConfirmed: false, isAnonymous: false }];
}

/** Rule 2: a derived key is trusted as far as its master key is. */
export async function derivedKeys(
  derivedKey: XmlElement,
  { algorithm, length }: KeyPurpose,
  recipient: Recipient,
): Promise<EstablishedKeys> {
  const name = childNamed(derivedKey, 'MasterKeyName');
  const method = requiredChild(derivedKey, 'KeyDerivationMethod');
  const secrets = await recipient.keys.secrets(undefined, { algorithm }, name && [trimSpace(name.text)]);
  const keys: EstablishedKey[] = [];
  for (const master of masterKeysFor(method, secrets, recipient.password))
    keys.push({ ...master, bytes: await deriveKey(method, master.bytes, length, recipient.job) });
  return { keys, wasTried: keys.length > 0 };
}
