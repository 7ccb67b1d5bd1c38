// Which validated reference covers an element. The pass has noted which digesters held each; this leads back from those.
import { addTo } from '../../../base/groups.js';
import type { ElementCoverage } from '../../digest/coverage.js';
import { ReferenceDigester } from '../../digest/reference-digester.js';
import type { ValidatedReference } from '../single-reference.js';

/** Its signature is the root of the document, as an enveloping or a detached one is. */
export function isOfRootSignature({ signature }: ValidatedReference): boolean {
  return signature.index === 1;
}

/** The references that take in all of the external data at a URI. */
export function referencesToExternal(uri: string, references: readonly ValidatedReference[]): ValidatedReference[] {
  return references.filter(({ apex, syntax, isWhole }) => !apex && isWhole && syntax.uri === uri);
}

export class ReferenceCoverage {
  /** References that were digested as the document passed. */
  readonly #byDigester = new Map<ReferenceDigester, ValidatedReference[]>();
  /** References that were filtered on a tree, with the indexes of the elements that each kept whole. */
  readonly #onTrees = new Map<ValidatedReference, ReadonlySet<number>>();

  constructor(references: readonly ValidatedReference[]) {
    for (const reference of references) {
      const { covered } = reference;
      if (covered instanceof ReferenceDigester) addTo(this.#byDigester, covered, reference);
      else if (covered) this.#onTrees.set(reference, covered);
    }
  }

  /** A reference that covers all of the element: the outermost, where there are several. */
  referenceFor(element: ElementCoverage): ValidatedReference | undefined {
    // The decryption transform replaces an EncryptedData, so what stands in one is not what that reference digests.
    const applies = ({ pipeline }: ValidatedReference): boolean => !(pipeline.decrypts && element.isInEncryptedData);
    for (const digester of element.digesters) {
      const reference = this.#byDigester.get(digester)?.find(applies);
      if (reference) return reference;
    }
    for (const [reference, indexes] of this.#onTrees) {
      if (indexes.has(element.index) && applies(reference)) return reference;
    }
    return undefined;
  }

  covers(element: ElementCoverage): boolean {
    return this.referenceFor(element) !== undefined;
  }
}
