export { file, type FileSource } from './io/sources/file.js';
export type { Output } from './io/outputs/output.js';
export type { ReadOptions, Resolver } from './io/sources/resolve.js';
export type { Source } from './io/sources/source.js';

export type { AllowWord } from './base/allow.js';
export { type ErrorCode, type Position, XmlSealError } from './base/errors.js';
export type { Progress } from './base/job.js';
export type { Limits } from './base/limits.js';

export { loadKey, type LoadKeyOptions } from './keys/files/load-key.js';
export type { KeyHints } from './keys/key-info/hints.js';
export type { LoadedKey } from './keys/key.js';
export type { KeyInput, SecretInput } from './keys/files/key-input.js';
export type { RemoteSigner, SigningDetails } from './keys/remote-signer.js';
export { ocspClient, type OcspQuestion } from './pki/revocation/ocsp-client.js';

export { sign } from './api/sign.js';
export type { CustomAlgorithms } from './signature/custom-algorithms.js';
export type { SignOptions } from './signature/sign/options.js';
export type { ObjectOptions, ReferenceOptions, TransformOptions } from './signature/sign/reference-options.js';

export { extractSigned, verify } from './api/verify.js';
export type { Expectation } from './signature/verify/passes/expectation.js';
export type { ExtractOptions, VerifyOptions } from './signature/verify/policy.js';
export type {
  Signer,
  Verification,
  VerifiedManifest,
  VerifiedReference,
  VerifiedSignature,
} from './signature/verify/result.js';

export { decrypt, type DecryptOptions } from './encryption/decrypt/decrypt.js';
export { encrypt } from './encryption/encrypt/encrypt.js';
export type { EncryptOptions } from './encryption/encrypt/encrypt-options.js';

export type { CanonicalizationMethod } from './crypto/canonicalizations.js';
export { canonicalize, type CanonicalizeOptions } from './xml/c14n/canonicalize.js';

export { CanonicalizeStream, DecryptStream, EncryptStream, SignStream, VerifyStream } from './api/streams.js';
export { records, type RecordsOptions } from './api/records.js';
export { verifyRecords, type VerifyRecordsOptions } from './api/verify-records.js';
export type { SignedRecord } from './signature/verify/record.js';
export type { XmlElement } from './xml/elements/element.js';
export type { PlainObject, ToObjectOptions } from './xml/elements/plain-object.js';
export { events, type XmlEvent } from './xml/reader/events.js';
export type { XmlAttribute } from './xml/names.js';

export { explain } from './diagnostics/explain/explain.js';
export type { ExplainedReference, ExplainedSignature, Explanation } from './diagnostics/explain/explanation.js';
export { inspect, type InspectOptions } from './diagnostics/inspect/inspect.js';
export type { Outline, OutlinedEncryptedData, OutlinedSignature } from './diagnostics/inspect/outline.js';
