// Keys, as a person can tell them apart.
import { createHash, type KeyObject } from 'node:crypto';
import { type KeyEntry, publicPartOf } from '../../keys/key.js';

export function fingerprintOf(publicKey: KeyObject): string {
  const der = publicKey.export({ type: 'spki', format: 'der' });
  return `SHA256:${createHash('sha256').update(der).digest('hex')}`;
}

export function nameOf(distinguishedName: string | undefined): string {
  return (distinguishedName ?? '').split('\n').join(', ');
}

/** Two certificates may have one subject, so the key's fingerprint is always given. */
export function describeKey({ key, name, chain: [certificate] }: KeyEntry): string {
  if (key.type === 'secret') return name ?? 'a secret';
  const fingerprint = `${key.asymmetricKeyType?.toUpperCase()} key ${fingerprintOf(publicPartOf(key))}`;
  const label = certificate ? nameOf(certificate.subject) : name;
  return label === undefined ? `the ${fingerprint}` : `${label} (${fingerprint})`;
}
