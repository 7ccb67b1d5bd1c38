// The name of each algorithm that a document states, and the `allow` value that it would need.
import { CANONICALIZATIONS } from '../../crypto/canonicalizations.js';
import { CIPHERS } from '../../crypto/ciphers.js';
import { DIGESTS } from '../../crypto/digests.js';
import { KEY_ENCRYPTIONS } from '../../crypto/key-encryption.js';
import { SIGNATURES } from '../../crypto/signatures.js';
import { XMLENC, XMLENC11 } from '../../crypto/uris.js';
import type { AllowWord } from '../../base/allow.js';
import { XmlSealError } from '../../base/errors.js';
import { AGREEMENTS } from '../../keys/establishment/agreement.js';
import { DERIVATIONS } from '../../keys/establishment/derivation.js';
import { TRANSFORMS } from '../../signature/transforms/table.js';
import { Expression } from '../../xml/xpath/expression.js';
import { conditionForEachNode, conditionForSubtrees, type FindAncestor } from '../../xml/xpath/streamable.js';
import { targetOf } from './id-index.js';
import type { KeptElement } from './kept-element.js';
import type { OutlinedAlgorithm } from './outline.js';
import { expressionInPointer } from '../../signature/syntax/reference-uri.js';

type Find = (uri: string) => { readonly name: string; readonly needs?: AllowWord | undefined } | undefined;

function findCipher(uri: string): ReturnType<Find> {
  const cipher = CIPHERS.find(uri);
  return cipher && { name: cipher.name, needs: cipher.needs ?? (cipher.isGcm ? undefined : 'cbc') };
}

/** By the local name of the element that states it. */
const FINDERS = new Map<string, Find>([
  ['CanonicalizationMethod', (uri) => CANONICALIZATIONS.find(uri)],
  ['SignatureMethod', (uri) => SIGNATURES.find(uri)],
  ['PRF', (uri) => SIGNATURES.find(uri)],
  ['DigestMethod', (uri) => DIGESTS.find(uri)],
  ['Transform', (uri) => TRANSFORMS.find(uri)],
  ['EncryptionMethod', (uri) => findCipher(uri) ?? KEY_ENCRYPTIONS.find(uri)],
  ['AgreementMethod', (uri) => AGREEMENTS.find(uri)],
  ['KeyDerivationMethod', (uri) => DERIVATIONS.find(uri)],
]);

export function algorithmOf(method: KeptElement): OutlinedAlgorithm {
  const uri = method.attribute('Algorithm') ?? '';
  const { name, needs } = FINDERS.get(method.localName)?.(uri) ?? {};
  // In OAEP and in key derivation, SHA-1 needs no `allow` value.
  const isParameter = [XMLENC, XMLENC11].includes(method.parent?.seen.namespaceURI ?? '');
  return { uri, name, needs: isParameter && needs === 'sha1' ? undefined : needs };
}

export function algorithmIn(method: KeptElement | undefined): OutlinedAlgorithm | undefined {
  return method && algorithmOf(method);
}

/** Whether an expression streams hardly depends on its namespaces, so each prefix stands for itself. */
async function needsTree(text: string, recognise: typeof conditionForSubtrees, find: FindAncestor): Promise<boolean> {
  try {
    return recognise((await Expression.parse(text, (prefix) => prefix)).syntax, find) === undefined;
  } catch (error) {
    // No `allow` value would make it valid.
    if (error instanceof XmlSealError) return false;
    throw error;
  }
}

/** `here()` is known in a stream only in the signature's own document, and only from the `Signature` outwards. */
function ancestorFinder(transform: KeptElement): FindAncestor {
  const reference = transform.parent?.parent;
  const inner = [transform, transform.parent, reference, reference?.parent].map((element) => element?.localName);
  const isExternal = targetOf(reference?.attribute('URI'))?.kind === 'external';
  return ({ localName }) => (isExternal || localName === undefined || inner.includes(localName) ? undefined : 1);
}

export function pointerNeedsTree(pointer: string, find: FindAncestor = () => 1): Promise<boolean> {
  const text = expressionInPointer(pointer);
  return needsTree(text, conditionForSubtrees, find);
}

const TREE_TESTS = new Map<string | undefined, (text: string, find: FindAncestor) => Promise<boolean>>([
  ['xpath', (text, find) => needsTree(text, conditionForEachNode, find)],
  ['filter2', (text, find) => needsTree(text, conditionForSubtrees, find)],
  ['xpointer', pointerNeedsTree],
]);

export async function transformOf(transform: KeptElement): Promise<OutlinedAlgorithm> {
  const algorithm = algorithmOf(transform);
  const test = TREE_TESTS.get(algorithm.name);
  const find = ancestorFinder(transform);
  for (const { text } of transform.children) if (await test?.(text, find)) return { ...algorithm, needs: 'xpath' };
  return algorithm;
}
