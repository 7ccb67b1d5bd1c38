// A DSA key whose certificate leaves out the parameters has those of its issuer: RFC 3279 §2.3.2, RFC 5280 §6.1.4 (e).
import { x509From } from '../certificates/x509.js';
import { createPublicKey, type KeyObject, type X509Certificate } from 'node:crypto';
import type { Job } from '../../base/job.js';
import { type Certificate, CertificateBody, readable } from '../certificates/certificate.js';
import { decode, workToDecode } from '../asn1/der.js';
import { WORK_TO_READ_KEY } from '../key-formats/key-cost.js';
import { ID_DSA, inheritsParameters, PublicKeyInfo, Signed } from '../asn1/structures.js';

function parametersOf(key: KeyObject): Buffer | undefined {
  if (key.asymmetricKeyType !== 'dsa') return undefined;
  return decode(PublicKeyInfo, key.export({ format: 'der', type: 'spki' })).algorithm.parameters;
}

/** Node cannot read such a key, so the copy of the certificate is given it as a property of its own. */
function withParameters({ raw }: X509Certificate, parameters: Buffer): X509Certificate[] {
  try {
    const info = decode(PublicKeyInfo, decode(CertificateBody, decode(Signed, raw).body).publicKey);
    if (!inheritsParameters(info.algorithm)) return [];
    const key = PublicKeyInfo.encode({ algorithm: { id: ID_DSA, parameters }, key: info.key }, 'der');
    const value = createPublicKey({ key, format: 'der', type: 'spki' });
    return [Object.defineProperty(x509From(raw), 'publicKey', { value })];
  } catch {
    return [];
  }
}

/**
 * Each certificate that inherits, once for each set of parameters among `sources`. These are guesses: a path takes only
 * the one for which `hasParametersFrom` holds.
 */
export function withInheritedKeys(
  keyless: readonly X509Certificate[],
  sources: readonly X509Certificate[],
  job: Job,
): Certificate[] {
  if (keyless.length === 0 || !job.allows('legacy')) return [];
  const all = sources.flatMap(({ publicKey }) => parametersOf(publicKey) ?? []);
  const distinct = all.filter((parameters, index) => all.findIndex((other) => other.equals(parameters)) === index);
  return keyless.flatMap((x509) =>
    distinct.flatMap((parameters) => {
      job.chargeWork(2 * (WORK_TO_READ_KEY + workToDecode(x509.raw)), 'reading certificates');
      return readable(withParameters(x509, parameters));
    }),
  );
}

export function hasParametersFrom(certificate: Certificate, issuer: Certificate): boolean {
  if (!certificate.inheritsParameters) return true;
  const [own, issuers] = [parametersOf(certificate.publicKey), parametersOf(issuer.publicKey)];
  return own !== undefined && issuers?.equals(own) === true;
}
