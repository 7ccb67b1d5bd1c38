// The rules for ciphertext that was signed, and so is decrypted after the signature has been verified.
import { XmlSealError } from '../../../base/errors.js';
import type { ValidatedReference } from '../../../signature/verify/single-reference.js';
import type { XmlElement } from '../../../xml/elements/element.js';
import type { SecurityHeader } from '../security-header.js';
import { isForAttachment } from './decryption.js';
import type { SignedPart } from './header-signatures.js';
import type { Inbound } from './inbound.js';

/** Gives a test of whether a child of the header is, whole, the target of one of the references. */
function signedChildTest(
  header: SecurityHeader,
  references: readonly ValidatedReference[],
): (child: XmlElement) => boolean {
  const indexes = new Set(references.flatMap(({ apex, isWhole }) => (isWhole && apex ? [apex.index] : [])));
  return (child) => indexes.has(header.indexOf(child));
}

/** Rule 4: an attachment's `EncryptedData` says how signed bytes are read, and with which key, so it must be signed. */
export function assertEncryptedDataSigned(
  header: SecurityHeader,
  references: readonly ValidatedReference[],
  pendingIds: readonly string[],
): void {
  const isSigned = signedChildTest(header, references);
  const isPending = (data: XmlElement): boolean => pendingIds.includes(data.attribute('Id') ?? '');
  const pending = header.children.filter(isForAttachment).filter(isPending);
  if (pending.every(isSigned)) return;
  throw new XmlSealError(
    'ERR_NOT_COVERED',
    'an attachment was encrypted and then signed, and its EncryptedData is not signed',
  );
}

interface ToBeDecrypted {
  /** The envelope holds only bytes that were digested, and the Body is among them. */
  readonly isBodySigned: boolean;
  readonly attachments: ReadonlyMap<string, SignedPart>;
}

/**
 * The exception to rule 9. CBC has no tag, so whoever can alter its ciphertext or its key can learn the plaintext from
 * the failures. It needs no `allow` only where the signature covers every input of the decryption.
 */
export function isCiphertextAuthenticated(
  { header, context }: Inbound,
  references: readonly ValidatedReference[],
  { isBodySigned, attachments }: ToBeDecrypted,
): boolean {
  const areAttachmentsSigned = [...attachments.values()].every(({ signed }) => signed !== undefined);
  const areKeysSigned = header.encryptedKeys.every(signedChildTest(header, references));
  const mayFetchCiphertext = Boolean(context.options.resolve);
  return isBodySigned && areAttachmentsSigned && areKeysSigned && !mayFetchCiphertext;
}
