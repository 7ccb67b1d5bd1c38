// One record of a feed, verified as a small document of its own.
import { type ErrorCode, XmlSealError } from '../../base/errors.js';
import { WORK } from '../../base/work.js';
import { asBuffer, collect } from '../../io/chunks.js';
import { Input } from '../../io/sources/input.js';
import type { XmlElement } from '../../xml/elements/element.js';
import { readFragment } from '../../xml/elements/parse-fragment.js';
import { asDocument, type Fragment } from '../../xml/elements/fragment.js';
import { NO_CONTEXT } from '../../xml/reader/open-element.js';
import type { Policy } from './policy.js';
import { FILTER2 } from '../transforms/xpath.js';
import type { Verification } from './result.js';
import { verifyAndRelease } from './core-validation.js';

/** It is read from the bytes that were digested, so it lacks its signature. */
export type SignedRecord = XmlElement & Pick<Verification, 'signers' | 'uncheckedManifests'>;

export const NOT_SIGNED = 'it is not signed';

/** A quick look, which spares most unsigned records a verification. */
export function mayBeSigned({ bytes }: Fragment): boolean {
  return asBuffer(bytes).includes('Signature');
}

/** The usual ones speak of a document, and of options that records do not have. */
const PLAIN_MESSAGES: Partial<Record<ErrorCode, string>> = {
  ERR_NO_SIGNATURE: NOT_SIGNED,
  ERR_NOT_COVERED: 'its signature is valid, but does not cover all of it',
};

/**
 * To a reference that takes the whole document, the record is all there is. Any other reads it among stand-ins for
 * its ancestors. A wrong choice here only fails, since nothing but digested bytes is used.
 */
async function documentOf(fragment: Fragment, { settings }: Policy): Promise<{ bytes: Uint8Array; depth: number }> {
  const text = asBuffer(fragment.bytes);
  if (!text.includes(' URI=""') || text.includes(FILTER2)) return asDocument(fragment, settings.job);
  return { bytes: Buffer.from((await readFragment(fragment, settings.job, { keeps: () => false })).xml), depth: 1 };
}

export async function verifyRecord(fragment: Fragment, policy: Policy): Promise<SignedRecord> {
  const { job, naming, mayUseDisk } = policy.settings;
  const { bytes, depth } = await documentOf(fragment, policy);
  job.chargeWork(
    Math.max(bytes.length - fragment.bytes.length, 0) * WORK.inheritedByte,
    'reading records in their context',
  );
  const required = [{ text: 'record', selector: naming.selector('/*'.repeat(depth)) }];
  const input = await Input.openPart(bytes, job, mayUseDisk);
  let verdict: Pick<Verification, 'signers' | 'uncheckedManifests'> = { signers: [], uncheckedManifests: [] };
  const onVerdict = ({ signers, uncheckedManifests }: Verification): unknown =>
    (verdict = { signers, uncheckedManifests });
  try {
    const signed = await collect(verifyAndRelease(input, { ...policy, required, requiresDocument: false }, onVerdict));
    return (await readFragment({ bytes: signed, context: NO_CONTEXT }, job, { extras: verdict })) as SignedRecord;
  } catch (error) {
    const plainly = error instanceof XmlSealError ? PLAIN_MESSAGES[error.code] : undefined;
    throw error instanceof XmlSealError && plainly ? new XmlSealError(error.code, plainly) : error;
  } finally {
    policy.authenticator.forget();
    await input.close();
  }
}
