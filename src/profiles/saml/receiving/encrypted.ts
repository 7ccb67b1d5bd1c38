// EncryptedAssertion, EncryptedID and EncryptedAttribute: SAML 2.0 Core §2.2.4.
import { decryptionError } from '../../../crypto/ciphers.js';
import { DSIG, XMLENC } from '../../../crypto/uris.js';
import { XmlSealError } from '../../../base/errors.js';
import { Job } from '../../../base/job.js';
import { DataKeys, type EncryptedDataHead } from '../../../encryption/decrypt/data-key.js';
import { Decryptor } from '../../../encryption/decrypt/decryptor.js';
import { retrievalsIn } from '../../../encryption/decrypt/key-directory.js';
import { Input, type Rereadable } from '../../../io/sources/input.js';
import { establishesKey } from '../../../keys/establishment/key-establishment.js';
import { KeyResolver } from '../../../keys/resolver.js';
import { SignatureSettings } from '../../../signature/settings.js';
import type { XmlElement } from '../../../xml/elements/element.js';
import type { Fragment } from '../../../xml/elements/fragment.js';
import { declarationName, element, Markup } from '../../../xml/markup.js';
import type { OpenElement } from '../../../xml/reader/open-element.js';
import { Sequence, syntaxError } from '../../../xml/elements/schema.js';
import { SAML_20, XSI } from '../names.js';
import { childrenNamed, type Document, type MessageReader } from './reading.js';

const XS = 'http://www.w3.org/2001/XMLSchema';

/**
 * Exclusive form drops a declaration that only a plaintext uses, and what is dropped is not signed. So no meaning is
 * taken from the document, and only these can be had back.
 */
const USUAL_PREFIXES = { xsi: XSI, xs: XS, xsd: XS, ds: DSIG, saml: SAML_20.assertion, saml2: SAML_20.assertion };

/** A key that stands beside its data need not be pointed at. */
class HolderKeys extends DataKeys {
  holder: XmlElement | undefined;
  hasKeyForCbc = false;

  override headOf(fragment: Fragment): EncryptedDataHead {
    const head = super.headOf(fragment);
    const saysWhere = head.keyInfo?.children.some(establishesKey) === true || retrievalsIn(head.keyInfo).length > 0;
    return saysWhere || !this.holder?.children.some(establishesKey) ? head : { ...head, keyInfo: this.holder };
  }

  override async candidatesFor(head: EncryptedDataHead, around: readonly Rereadable[]): Promise<Uint8Array[]> {
    const keys = await super.candidatesFor(head, around);
    this.hasKeyForCbc ||= !head.cipher.isGcm;
    return keys;
  }
}

/** Whatever else were there could pass for the plaintext, or show whether it is well-formed. */
function dataIn(holder: XmlElement): XmlElement {
  const children = new Sequence(holder);
  const data = children.one('EncryptedData', XMLENC);
  while (children.optional('EncryptedKey', XMLENC));
  children.end();
  return data;
}

/**
 * Decrypts the data of these holders within `root`, and no other. `authenticate` is given the result, whose bytes have
 * one element around the root, and must prove it unless `isSigned`.
 * `received` is the holder as it came: a signature within may count a prefix that was in scope there, but no other.
 */
export async function decrypted<Result>(
  root: XmlElement,
  holders: readonly XmlElement[],
  { isSigned, received }: { isSigned: boolean; received?: XmlElement },
  reader: MessageReader,
  authenticate: (plain: Document) => Result | Promise<Result>,
): Promise<Result> {
  const byIndex = new Map(holders.map((holder) => [dataIn(holder).ordinal - root.ordinal + 2, holder]));
  const declarations = Object.entries(USUAL_PREFIXES)
    .filter(([prefix, uri]) => !received || received.lookupNamespace(prefix) === uri)
    .map(([prefix, uri]) => [declarationName(prefix), uri] as const);
  const bytes = Buffer.from(element('scope', Object.fromEntries(declarations), new Markup(root.xml)).xml);
  const { decryptionKey: key, unwrap, agree, allow = [], limits, signal } = reader.options;
  // The exception to rule 9: CBC needs no `allow` where a verified signature covers the ciphertext.
  const job = new Job({ limits, signal, allow: isSigned ? [...allow, 'cbc'] : allow });
  const keyOptions = { key, unwrap, agree };
  let holderKeys: HolderKeys | undefined;
  try {
    const keys = (holderKeys = new HolderKeys(
      await (await KeyResolver.create(keyOptions, job)).keyEstablishment(),
      job,
    ));
    const chooses = ({ index }: OpenElement, nesting: number): boolean =>
      nesting === 0 && (keys.holder = byIndex.get(index)) !== undefined;
    const chunks = new Decryptor(await Input.openPart(bytes, job, true), {
      settings: new SignatureSettings({}, job),
      keys,
      chooses,
    }).run();
    const plain = await (isSigned ? reader.parse(chunks) : reader.outline(chunks));
    const [inner] = plain.root.children;
    if (!inner) throw new Error('the scope must hold the root');
    return await authenticate({ bytes: plain.bytes, root: inner });
  } catch (error) {
    // Rule 10: whoever can tell altered CBC that is well-formed from that which is not can work out the plaintext.
    const mayBeAltered = !isSigned && holderKeys?.hasKeyForCbc && job.allows('cbc');
    throw mayBeAltered && error instanceof XmlSealError ? decryptionError() : error;
  } finally {
    job.end();
  }
}

/** A signed assertion or message, with its name and its attributes in the clear. */
export async function withPartsDecrypted(signed: XmlElement, reader: MessageReader): Promise<XmlElement> {
  const within = (parent: XmlElement, name: string): XmlElement[] => childrenNamed(parent, name, SAML_20.assertion);
  const holders = [
    ...[signed, ...within(signed, 'Subject')].flatMap((parent) => within(parent, 'EncryptedID')),
    ...within(signed, 'AttributeStatement').flatMap((statement) => within(statement, 'EncryptedAttribute')),
  ];
  return holders.length > 0 ? decrypted(signed, holders, { isSigned: true }, reader, ({ root }) => root) : signed;
}

/** What a holder has once its data is decrypted. Keys may stand beside that. */
export function plaintextOf(holder: XmlElement, localName: string): XmlElement {
  const [found, second] = holder.children.filter((child) => !child.is(XMLENC, 'EncryptedKey'));
  if (!found?.is(SAML_20.assertion, localName) || second)
    throw syntaxError(`${holder.localName} must hold one ${localName}`);
  return found;
}
