// Why a document does or does not verify, as the caller sees it.
import type { ErrorCode, Position, XmlSealError } from '../../base/errors.js';

const STEPS = {
  reading: ['ERR_MALFORMED', 'ERR_ENCODING'],
  syntax: ['ERR_NO_SIGNATURE', 'ERR_SYNTAX'],
  policy: ['ERR_NOT_ALLOWED', 'ERR_UNSUPPORTED', 'ERR_LIMIT', 'ERR_SPOOL_NEEDED'],
  signature: ['ERR_SIGNATURE_INVALID', 'ERR_NO_KEY'],
  trust: ['ERR_UNTRUSTED', 'ERR_EXPIRED', 'ERR_NOT_YET_VALID', 'ERR_REVOKED', 'ERR_STATUS_UNKNOWN'],
  reference: [
    'ERR_DIGEST_MISMATCH',
    'ERR_MANIFEST_MISMATCH',
    'ERR_ID_NOT_FOUND',
    'ERR_DUPLICATE_ID',
    'ERR_UNRESOLVED',
    'ERR_TRANSFORM',
    'ERR_DECRYPTION',
  ],
  coverage: ['ERR_NOT_COVERED'],
} as const satisfies Record<string, readonly ErrorCode[]>;

export type Step = keyof typeof STEPS;

/** Undefined for a failure that is not the document's, such as a wrong option or an unreadable file. */
export function stepOf({ code }: XmlSealError): Step | undefined {
  return (Object.keys(STEPS) as Step[]).find((step) => STEPS[step].some((known) => known === code));
}

/** Something that, once undone, gave the very digest or signature that the document states. */
export interface Cause {
  readonly kind:
    | 'whitespace'
    | 'line-ends'
    | 'charset'
    | 'envelope'
    | 'canonicalization'
    | 'enveloped-transform'
    | 'other-key'
    | 'ecdsa-der';
  readonly message: string;
}

/** One check, taken by itself. */
export interface Finding {
  readonly outcome: 'holds' | 'fails' | 'unchecked';
  /** Why it fails. */
  readonly error: XmlSealError | undefined;
  readonly cause: Cause | undefined;
}

/** Under a signature that fails, a digest that holds shows nothing: anyone can compute one. */
export interface ExplainedReference extends Finding {
  readonly uri: string | undefined;
  /** As computed, and as the signature states it, in base64. */
  readonly digest: string | undefined;
  readonly statedDigest: string;
  /** What was digested, under `digestedBytes`. */
  readonly bytes: Uint8Array | undefined;
}

/** Its outcome is that of `SignatureValue` alone. */
export interface ExplainedSignature extends Finding {
  readonly id: string | undefined;
  readonly path: string;
  readonly position: Position;
  /** The canonical `SignedInfo`, under `digestedBytes`. */
  readonly signedInfo: Uint8Array | undefined;
  readonly references: readonly ExplainedReference[];
}

export interface Explanation {
  /** What `verify` throws, and at which step. Both are undefined where it resolves. */
  readonly error: XmlSealError | undefined;
  readonly step: Step | undefined;
  /** Empty unless they account for every signature and reference that fails. */
  readonly causes: readonly Cause[];
  /** A limit ended the search before it had tried everything. */
  readonly cutShort: boolean;
  readonly signatures: readonly ExplainedSignature[];
}
