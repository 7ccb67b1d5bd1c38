// What EncryptedData and EncryptedKey have in common: XML Encryption 1.1 §3.1.
import type { OaepParameters } from '../../crypto/primitives/rsa-padding.js';
import { DSIG, XMLENC11 } from '../../crypto/uris.js';
import { quote, XmlSealError } from '../../base/errors.js';
import type { Job } from '../../base/job.js';
import { NO_BYTES } from '../../io/chunks.js';
import type { XmlElement } from '../../xml/elements/element.js';
import {
  base64Value,
  childNamed,
  requiredAttribute,
  Sequence,
  smallInteger,
  syntaxError,
} from '../../xml/elements/schema.js';
import { hashIn } from './derivation.js';

const MASK_HASHES = ['sha1', 'sha224', 'sha256', 'sha384', 'sha512'];

export interface EncryptedType {
  readonly method: XmlElement;
  readonly algorithm: string;
  readonly keyInfo: XmlElement | undefined;
  /** What follows `KeyInfo`. */
  readonly rest: Sequence;
}

export function parseEncryptedType(element: XmlElement): EncryptedType {
  const rest = new Sequence(element);
  const method = rest.one('EncryptionMethod');
  return { method, algorithm: requiredAttribute(method, 'Algorithm'), keyInfo: rest.optional('KeyInfo', DSIG), rest };
}

/** §3.2: it is an error for `KeySize` to contradict the algorithm. */
export function checkKeySize(method: XmlElement, keyLength: number): void {
  const size = childNamed(method, 'KeySize');
  if (size && smallInteger(size) !== 8 * keyLength) throw syntaxError('KeySize contradicts the algorithm');
}

/** xmlsec puts `MGF` under `rsa-oaep-mgf1p` too. */
export function oaepParametersIn(method: XmlElement, job: Job): OaepParameters {
  const [mask, label] = [childNamed(method, 'MGF'), childNamed(method, 'OAEPparams')];
  const maskUri = mask ? requiredAttribute(mask, 'Algorithm') : `${XMLENC11}mgf1sha1`;
  const maskHash = MASK_HASHES.find((hash) => maskUri === `${XMLENC11}mgf1${hash}`);
  if (maskHash === undefined)
    throw new XmlSealError('ERR_UNSUPPORTED', `the mask function ${quote(maskUri)} is not supported`);
  return { hash: hashIn(method, job, 'sha1'), maskHash, label: label ? base64Value(label) : NO_BYTES };
}
