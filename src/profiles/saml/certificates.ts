import type { X509Certificate } from 'node:crypto';

/** `X509Data` gives a chain in any order. The issuers in it do not have the key that is meant. */
export function withoutIssuers(certificates: readonly X509Certificate[]): X509Certificate[] {
  return certificates.filter(
    (each) => !certificates.some((other) => other.issuer === each.subject && other.subject !== each.subject),
  );
}
