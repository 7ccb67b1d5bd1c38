// An outline, for a person.
import { XMLENC } from '../../crypto/uris.js';
import { printable, quoteVerbatim } from '../../base/errors.js';
import type {
  Omissions,
  Outline,
  OutlinedAlgorithm,
  OutlinedCertificate,
  OutlinedElement,
  OutlinedEncryptedData,
  OutlinedKeyInfo,
  OutlinedRecipient,
  OutlinedReference,
  OutlinedSignature,
  OutlinedTarget,
} from '../../diagnostics/inspect/outline.js';

const TARGETS = {
  document: 'the whole document',
  external: 'something outside the document',
  expression: 'what the XPointer selects',
  missing: 'NOTHING: no element has this ID',
  unknown: 'unknown: the ID may be in what was not read or remembered',
  invalid: 'NOTHING: it is neither an ID nor an XPointer',
};

const RELATIONS = {
  before: 'before the signature',
  after: 'after the signature',
  ancestor: 'around the signature',
  descendant: 'inside the signature',
  self: 'the signature itself',
};

const OMISSIONS: Readonly<Record<keyof Omissions, string>> = {
  signatures: 'signatures',
  references: 'references',
  encryptedData: 'EncryptedData elements',
  keys: 'keys',
  elements: 'elements that are too deep, too large or too broken',
  ids: 'IDs; give a file, which can be read again',
};

function section(title: string, lines: readonly string[]): string[] {
  return [title, ...lines.map((line) => `  ${line}`)];
}

function field(label: string, value: string | undefined): string[] {
  return value === undefined ? [] : [`${label}: ${value}`];
}

function describePlace({ path, position: { line, column } }: OutlinedElement): string {
  return `${path} (line ${line}, column ${column})`;
}

function titleOf(kind: string, element: OutlinedElement & { readonly id: string | undefined }): string {
  return `${kind}${element.id === undefined ? '' : ` ${quoteVerbatim(element.id)}`} at ${describePlace(element)}`;
}

function describeAlgorithm({ uri, name, needs }: OutlinedAlgorithm): string {
  return (name ?? `${quoteVerbatim(uri)} (unknown)`) + (needs ? ` (needs ${needs})` : '');
}

function algorithmField(label: string, algorithm: OutlinedAlgorithm | undefined): string[] {
  return field(label, algorithm && describeAlgorithm(algorithm));
}

function describeCertificate(certificate: OutlinedCertificate): string[] {
  return section(`certificate: ${certificate.subject}`, [
    `issuer: ${certificate.issuer}`,
    `serial: ${certificate.serialNumber}`,
    `dates: ${certificate.notBefore} to ${certificate.notAfter}`.replaceAll('.000Z', 'Z'),
    `key: ${certificate.key}`,
  ]);
}

function describeKeyInfo({ names, certificates, issuerSerials, otherHints }: OutlinedKeyInfo): string[] {
  return [
    ...names.map((name) => `key name: ${quoteVerbatim(name)}`),
    ...certificates.flatMap(describeCertificate),
    ...issuerSerials.map(({ issuer, serialNumber }) => `certificate by serial: ${serialNumber} of ${issuer}`),
    ...otherHints.map(({ element, value }) => `key hint: ${element} ${value}`.trimEnd()),
  ];
}

function describeTarget(target: OutlinedTarget): string {
  if (target.kind === 'element') return `${describePlace(target)}, ${RELATIONS[target.relation]}`;
  if (target.kind !== 'duplicate') return TARGETS[target.kind];
  return `a DUPLICATE ID, on ${target.count} elements: ${target.elements.map(describePlace).join(', ')}`;
}

function describeReference({ uri, target, transforms, digestAlgorithm }: OutlinedReference): string[] {
  return section(`reference ${uri === undefined ? 'without a URI' : quoteVerbatim(uri)}`, [
    `points to: ${describeTarget(target)}`,
    ...field('transforms', transforms.map(describeAlgorithm).join(', ') || undefined),
    ...algorithmField('digest', digestAlgorithm),
  ]);
}

function describeSignature(signature: OutlinedSignature): string[] {
  return section(titleOf('signature', signature), [
    ...algorithmField('canonicalization', signature.canonicalization),
    ...algorithmField('algorithm', signature.algorithm),
    ...signature.references.flatMap(describeReference),
    ...describeKeyInfo(signature.keyInfo),
  ]);
}

function describeRecipient(kind: string, key: OutlinedRecipient): string[] {
  return section(titleOf(kind, key), [
    ...field('for', key.recipient && quoteVerbatim(key.recipient)),
    ...algorithmField('key encryption', key.keyEncryption),
    ...algorithmField('key agreement', key.keyAgreement),
    ...algorithmField('key derivation', key.keyDerivation),
    ...describeKeyInfo(key.keyInfo),
  ]);
}

function describeEncryptedData(data: OutlinedEncryptedData): string[] {
  const { type, cipher, cipherBytes, cipherReference, keyInfo, recipients } = data;
  return section(titleOf('encrypted data', data), [
    ...field('type', type?.replace(XMLENC, '')),
    ...algorithmField('cipher', cipher),
    ...field('cipher data', cipherBytes === undefined ? undefined : `${cipherBytes} bytes`),
    ...field('cipher reference', cipherReference === undefined ? undefined : quoteVerbatim(cipherReference)),
    ...describeKeyInfo(keyInfo),
    ...recipients.flatMap((recipient) => describeRecipient('recipient', recipient)),
  ]);
}

function summaryOf({ complaint, needs, omitted }: Outline): string[] {
  const leftOut = (Object.keys(OMISSIONS) as (keyof Omissions)[]).filter((name) => omitted[name] > 0);
  return [
    ...leftOut.map((name) => `left out: ${omitted[name]} ${OMISSIONS[name]}`),
    `needs: ${needs.length > 0 ? `--allow ${needs.join(',')}` : 'no --allow'}`,
    `strict reader: ${complaint ? `${complaint.code}: ${complaint.message}` : 'no complaint'}`,
  ];
}

export function outlineAsText(outline: Outline): string {
  const parts = [
    ...outline.signatures.map(describeSignature),
    ...outline.encryptedData.map(describeEncryptedData),
    ...outline.unlinkedKeys.map((key) => describeRecipient('encrypted key', key)),
  ];
  const body = parts.length > 0 ? parts : [['no signature and no encrypted data']];
  const paragraphs = [[outline.notice], ...body, summaryOf(outline)];
  return paragraphs.map((lines) => lines.map((line) => `${printable(line)}\n`).join('')).join('\n');
}
