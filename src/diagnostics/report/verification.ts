// Who signed what, for a person or a program.
import { DIGESTS } from '../../crypto/digests.js';
import { SIGNATURES } from '../../crypto/signatures.js';
import { printable } from '../../base/errors.js';
import type {
  Signer,
  Verification,
  VerifiedManifest,
  VerifiedReference,
  VerifiedSignature,
} from '../../signature/verify/result.js';
import { reportAsJson } from './json.js';
import { fingerprintOf, nameOf } from './keys.js';

const REVOCATION_UNCHECKED =
  'not checked: whether the certificate is revoked. No list or response covers it; to refuse that, pass --require-status';

function describeSigner({ source, index, name, publicKey, certificate }: Signer): string {
  const known = certificate
    ? nameOf(certificate.subject)
    : (name ?? (publicKey ? `the key ${fingerprintOf(publicKey)}` : `secret ${index + 1}`));
  return source === 'embedded' ? `${known}, by the document's own word (NOT TRUSTED)` : known;
}

function describeReference({ uri, covers, digestAlgorithm }: VerifiedReference): string {
  const what = {
    document: 'the document',
    element: `${covers.path} (${uri})`,
    external: uri ?? 'the data that was given',
  }[covers.kind];
  if (covers.empty) return `  covers NOTHING of ${what}: its transforms select no bytes`;
  const part = covers.whole ? (covers.kind === 'document' ? 'all of ' : '') : 'what its transforms leave of ';
  return `  covers ${part}${what}, with ${DIGESTS.find(digestAlgorithm)?.name ?? digestAlgorithm}`;
}

function describeManifest({ id, path, references }: VerifiedManifest): string[] {
  return [
    `  through the manifest ${id ?? path}:`,
    ...references.map((reference) => `  ${describeReference(reference)}`),
  ];
}

function describeSignature({ signer, algorithm, references, manifests }: VerifiedSignature): string[] {
  return [
    `valid: signed by ${describeSigner(signer)}, with ${SIGNATURES.find(algorithm)?.name ?? algorithm}`,
    ...references.map(describeReference),
    ...manifests.flatMap(describeManifest),
    ...(signer.revocationUnchecked ? [`  ${REVOCATION_UNCHECKED}`] : []),
  ];
}

function describeUnchecked(manifest: string): string {
  const remedy = 'With --manifests, every member of a manifest in the document must match';
  return `not checked: members of the manifest ${manifest}, which may have been changed. ${remedy}`;
}

/** Whoever reads a list of valid signatures takes each signer to stand for the whole. */
function describeSigners({ signatures, signers }: Verification): string[] {
  if (signers.length === signatures.length) return [];
  if (signers.length === 0)
    return ['note: no one signature covers all of the content. To refuse that, pass --signed-together'];
  return [`note: all of the content is signed only by ${[...new Set(signers.map(describeSigner))].join('; ')}`];
}

export function reportAsText(verification: Verification): string {
  const lines = [
    ...verification.signatures.flatMap(describeSignature),
    ...describeSigners(verification),
    ...verification.uncheckedManifests.map(describeUnchecked),
  ];
  return lines.map((line) => `${printable(line)}\n`).join('');
}

/** How many records of a feed each signer has signed. */
export class SignerTally {
  records = 0;
  #uncheckedManifests = 0;
  readonly #bySigner = new Map<string, { signer: Signer; records: number }>();

  add({ signers, uncheckedManifests }: Pick<Verification, 'signers' | 'uncheckedManifests'>): void {
    this.records++;
    this.#uncheckedManifests += uncheckedManifests.length;
    for (const signer of signers) {
      const name = describeSigner(signer);
      this.#bySigner.set(name, { signer, records: 1 + (this.#bySigner.get(name)?.records ?? 0) });
    }
  }

  report(isJson: boolean): string {
    const uncheckedManifests = this.#uncheckedManifests;
    if (isJson)
      return reportAsJson({ records: this.records, signers: [...this.#bySigner.values()], uncheckedManifests });
    const lines = [...this.#bySigner].map(
      ([name, { records }]) => `valid: ${records} of ${this.records} records signed by ${printable(name)}\n`,
    );
    if ([...this.#bySigner.values()].some(({ signer }) => signer.revocationUnchecked))
      lines.push(`${REVOCATION_UNCHECKED}\n`);
    if (uncheckedManifests > 0) lines.push(`not checked: the members of ${uncheckedManifests} signed manifests\n`);
    return `${lines.join('')}  this does not show that they are in order, or that none is missing\n`;
  }
}
