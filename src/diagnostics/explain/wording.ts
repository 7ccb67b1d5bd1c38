// An explanation, for a person.
import { printable } from '../../base/errors.js';
import { nameOfReference, nameOfSignature } from '../../signature/syntax/signature.js';
import type { ExplainedSignature, Explanation, Finding, Step } from './explanation.js';

const STEP_NAMES: Readonly<Record<Step, string>> = {
  reading: 'reading the XML',
  syntax: 'finding and reading the signature',
  policy: 'checking that what it asks for is allowed',
  signature: 'checking SignatureValue',
  trust: 'deciding whether to trust the signer',
  reference: 'checking the digests of the references',
  coverage: 'checking that what is signed is enough',
};

function describeFinding(
  subject: string,
  { outcome, error, cause }: Finding,
  detail: string | undefined = error?.code,
): string[] {
  const verdict = { holds: 'holds', fails: `fails (${detail})`, unchecked: 'was not checked' }[outcome];
  return [`  ${subject} ${verdict}`, ...(cause ? [`    confirmed: ${cause.message}.`] : [])];
}

function describeSignature(signature: ExplainedSignature): string[] {
  return [
    `${nameOfSignature(signature)}, line ${signature.position.line}:`,
    ...describeFinding('SignatureValue', signature),
    ...signature.references.flatMap((reference, number) =>
      describeFinding(nameOfReference(reference, number), reference, reference.error?.message),
    ),
  ];
}

export function headlineOf({ step }: Explanation): string[] {
  return step ? [`not valid: the step that failed is ${STEP_NAMES[step]}`] : [];
}

export function conclusionOf({ step, causes, cutShort, signatures }: Explanation): string[] {
  if (causes.length > 0) {
    const unlisted = signatures.length === 0 ? causes.map(({ message }) => `confirmed: ${message}.`) : [];
    return [...unlisted, 'What is confirmed accounts for every check that fails. The document is still not valid.'];
  }
  if (cutShort) return ['A limit ended the search for a cause. To go further, raise captureBytes or workBytes.'];
  const isAboutBytes = step === 'signature' || step === 'reference';
  return isAboutBytes
    ? ['No usual cause accounts for all that fails. Take it that the document is not what was signed.']
    : [];
}

export function explanationAsText(explanation: Explanation): string {
  const lines = [
    ...headlineOf(explanation),
    ...explanation.signatures.flatMap(describeSignature),
    ...conclusionOf(explanation),
  ];
  return lines.map((line) => `${printable(line)}\n`).join('');
}
