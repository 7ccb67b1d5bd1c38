import { X509Certificate } from 'node:crypto';
import { writePem } from '../asn1/pem.js';

/**
 * The one way from DER to a certificate. Given bytes, Node looks for PEM in them first, and would read a certificate that
 * an extension quotes in place of the one around it.
 */
export function x509From(der: Buffer): X509Certificate {
  return new X509Certificate(writePem({ label: 'CERTIFICATE', headers: [], der }));
}
