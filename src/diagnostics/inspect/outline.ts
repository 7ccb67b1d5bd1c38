// What `inspect` gives. All of it is the document's own word.
import type { AllowWord } from '../../base/allow.js';
import type { ErrorCode, Position } from '../../base/errors.js';

export interface OutlinedElement {
  /** The local names from the root, as in `/Response/Assertion`. */
  readonly path: string;
  /** Of its start tag. */
  readonly position: Position;
}

export interface OutlinedAlgorithm {
  readonly uri: string;
  /** Undefined for one that xmlseal does not know. */
  readonly name: string | undefined;
  readonly needs: AllowWord | undefined;
}

export interface OutlinedCertificate {
  /** Names are as in RFC 4514, and the serial number is decimal, as a `KeyInfo` spells them. */
  readonly subject: string;
  readonly issuer: string;
  readonly serialNumber: string;
  /** ISO 8601, in UTC. */
  readonly notBefore: string;
  readonly notAfter: string;
  /** As in "2048-bit rsa" or "ec prime256v1". */
  readonly key: string;
  readonly fingerprint256: string;
}

export interface OutlinedKeyInfo {
  readonly names: readonly string[];
  readonly certificates: readonly OutlinedCertificate[];
  readonly issuerSerials: readonly { readonly issuer: string; readonly serialNumber: string }[];
  /** By local name, such as `X509SKI`, `RSAKeyValue` or `RetrievalMethod`. */
  readonly otherHints: readonly { readonly element: string; readonly value: string }[];
}

export type OutlinedTarget =
  /** `expression` is an XPointer that is not run. `unknown` is an ID that may be in what was not read or remembered. */
  | { readonly kind: 'document' | 'external' | 'expression' | 'missing' | 'unknown' | 'invalid' }
  | (OutlinedElement & {
      readonly kind: 'element';
      /** Where it is, seen from the signature. */
      readonly relation: 'before' | 'after' | 'ancestor' | 'descendant' | 'self';
    })
  /** `elements` are the first two of `count`. */
  | { readonly kind: 'duplicate'; readonly count: number; readonly elements: readonly OutlinedElement[] };

export interface OutlinedReference {
  readonly position: Position;
  readonly uri: string | undefined;
  readonly target: OutlinedTarget;
  readonly transforms: readonly OutlinedAlgorithm[];
  readonly digestAlgorithm: OutlinedAlgorithm | undefined;
}

export interface OutlinedSignature extends OutlinedElement {
  readonly id: string | undefined;
  readonly canonicalization: OutlinedAlgorithm | undefined;
  readonly algorithm: OutlinedAlgorithm | undefined;
  readonly references: readonly OutlinedReference[];
  readonly keyInfo: OutlinedKeyInfo;
}

/** An `EncryptedKey`, or an `AgreementMethod` or `DerivedKey` that gives the data's key directly. */
export interface OutlinedRecipient extends OutlinedElement {
  readonly id: string | undefined;
  /** The `Recipient` attribute. */
  readonly recipient: string | undefined;
  /** Key transport or key wrap. */
  readonly keyEncryption: OutlinedAlgorithm | undefined;
  readonly keyAgreement: OutlinedAlgorithm | undefined;
  readonly keyDerivation: OutlinedAlgorithm | undefined;
  /** What is said of the recipient's own key. */
  readonly keyInfo: OutlinedKeyInfo;
}

export interface OutlinedEncryptedData extends OutlinedElement {
  readonly id: string | undefined;
  /** The `Type` attribute. */
  readonly type: string | undefined;
  readonly cipher: OutlinedAlgorithm | undefined;
  /** What the `CipherValue` decodes to, with its IV and its tag or padding. */
  readonly cipherBytes: number | undefined;
  readonly cipherReference: string | undefined;
  readonly keyInfo: OutlinedKeyInfo;
  readonly recipients: readonly OutlinedRecipient[];
}

/** How many of each were left out, to keep memory constant. */
export interface Omissions {
  signatures: number;
  references: number;
  encryptedData: number;
  /** Recipients, and tokens that hold a certificate. */
  keys: number;
  /** Too deep, too large or too broken to be read in full. */
  elements: number;
  /** IDs that were not remembered, so that a duplicate may have gone unseen. */
  ids: number;
}

export interface Outline {
  /** Says that none of this proves anything, for whoever is shown it. */
  readonly notice: string;
  /** Why the strict reader, and so every other operation, refuses the document. */
  readonly complaint:
    { readonly code: ErrorCode; readonly message: string; readonly position: Position | undefined } | undefined;
  /** The `allow` values that verifying and decrypting all that is outlined would take. */
  readonly needs: readonly AllowWord[];
  readonly signatures: readonly OutlinedSignature[];
  readonly encryptedData: readonly OutlinedEncryptedData[];
  /** `EncryptedKey` elements that are the recipient of none of `encryptedData`. */
  readonly unlinkedKeys: readonly OutlinedRecipient[];
  readonly omitted: Readonly<Omissions>;
}
