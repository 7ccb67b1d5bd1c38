// XML Signature 1.1 §4, read strictly (rule 7). Nothing here looks up an algorithm or runs a transform.
import type { FoundSignature } from './place.js';
import { inContext, quote } from '../../base/errors.js';
import type { Job } from '../../base/job.js';
import type { XmlElement } from '../../xml/elements/element.js';
import { parseFragment } from '../../xml/elements/parse-fragment.js';
import { base64Value, requiredAttribute, Sequence, syntaxError } from '../../xml/elements/schema.js';

/** An element that names an algorithm, and may hold its parameters. */
export interface Method {
  readonly uri: string;
  readonly element: XmlElement;
}

export interface Reference {
  readonly uri: string | undefined;
  readonly id: string | undefined;
  readonly type: string | undefined;
  readonly transforms: readonly Method[];
  readonly digestMethod: Method;
  readonly digestValue: XmlElement;
  readonly statedDigest: Buffer;
}

export interface Signature extends FoundSignature {
  readonly id: string | undefined;
  readonly signedInfo: XmlElement;
  readonly canonicalization: Method;
  readonly signatureMethod: Method;
  readonly references: readonly Reference[];
  readonly valueElement: XmlElement;
  readonly value: Buffer;
  readonly keyInfo: XmlElement | undefined;
}

export function methodIn(element: XmlElement): Method {
  return { uri: requiredAttribute(element, 'Algorithm'), element };
}

function listOf(parent: XmlElement, localName: string): XmlElement[] {
  const children = new Sequence(parent);
  const list = children.oneOrMore(localName);
  children.end();
  return list;
}

export function parseTransforms(transforms: XmlElement | undefined, job: Job): Method[] {
  const list = transforms ? listOf(transforms, 'Transform') : [];
  job.requireWithin('transforms', list.length, 'the number of transforms of a reference');
  return list.map(methodIn);
}

function parseReference(element: XmlElement, job: Job): Reference {
  const children = new Sequence(element);
  const transforms = parseTransforms(children.optional('Transforms'), job);
  const digestMethod = methodIn(children.one('DigestMethod'));
  const digestValue = children.one('DigestValue');
  children.end();
  new Sequence(digestMethod.element).end();
  const [uri, id, type] = ['URI', 'Id', 'Type'].map((name) => element.attribute(name));
  return { uri, id, type, transforms, digestMethod, digestValue, statedDigest: base64Value(digestValue) };
}

/** The rest of a `SignedInfo`, or all of a `Manifest`. */
export function parseReferences(children: Sequence, job: Job): Reference[] {
  const elements = children.oneOrMore('Reference');
  children.end();
  job.requireWithin('references', elements.length, 'the number of references');
  return elements.map((element) => parseReference(element, job));
}

function parse(found: FoundSignature, job: Job): Signature {
  const element = parseFragment(found.fragment, job);
  const children = new Sequence(element);
  const signedInfo = children.one('SignedInfo');
  const valueElement = children.one('SignatureValue');
  const keyInfo = children.optional('KeyInfo');
  children.end();
  if (found.flaw.message !== undefined) throw syntaxError(found.flaw.message);

  const signed = new Sequence(signedInfo);
  return {
    ...found,
    id: element.attribute('Id'),
    signedInfo,
    canonicalization: methodIn(signed.one('CanonicalizationMethod')),
    signatureMethod: methodIn(signed.one('SignatureMethod')),
    references: parseReferences(signed, job),
    valueElement,
    value: base64Value(valueElement),
    keyInfo,
  };
}

export function parseSignature(found: FoundSignature, job: Job): Signature {
  try {
    return parse(found, job);
  } catch (error) {
    throw inContext(error, nameOfSignature(found), found.position);
  }
}

export function nameOfSignature({ id, path }: { id?: string | undefined; path: string }): string {
  return id === undefined ? `the signature at ${quote(path)}` : `the signature ${quote(id)}`;
}

export function nameOfReference({ uri }: Pick<Reference, 'uri'>, index: number): string {
  return `reference ${index + 1} (${uri === undefined ? 'without a URI' : `URI=${quote(uri)}`})`;
}
