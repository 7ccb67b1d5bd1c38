// From the elements that were kept to the outline.
import { DSIG, XMLENC, XMLENC11 } from '../../crypto/uris.js';
import { ALLOW_VALUES, type AllowWord, expandAllowed } from '../../base/allow.js';
import type { Job } from '../../base/job.js';
import { establishesKey } from '../../keys/establishment/key-establishment.js';
import { algorithmIn, algorithmOf, pointerNeedsTree, transformOf } from './algorithms.js';
import { targetOf } from './id-index.js';
import type { KeptElement } from './kept-element.js';
import { hintsIn, KeyInfoReader } from './key-info.js';
import { KeyLinks } from './key-links.js';
import type {
  Outline,
  OutlinedAlgorithm,
  OutlinedElement,
  OutlinedEncryptedData,
  OutlinedRecipient,
  OutlinedReference,
  OutlinedSignature,
  OutlinedTarget,
} from './outline.js';
import type { Survey } from './survey.js';
import { ELLIPSIS } from './tolerant-reader/tag-buffer.js';
import type { Place } from './tolerant-reader/tolerant-reader.js';

const NOTICE = 'This outline proves nothing: it repeats what the document says, and no signature or key was checked.';

function placeOf({ path, position }: Place): OutlinedElement {
  return { path, position };
}

function relationOf({ span }: Place, { span: own }: Place): Extract<OutlinedTarget, { kind: 'element' }>['relation'] {
  if (span.first === own.first) return 'self';
  if (span.first < own.first) return span.last < own.first ? 'before' : 'ancestor';
  return span.first > own.last ? 'after' : 'descendant';
}

function deeplyFrozen<Value>(value: Value): Value {
  if (typeof value !== 'object' || value === null) return value;
  for (const part of Object.values(value)) deeplyFrozen(part);
  return Object.freeze(value);
}

class Describer {
  readonly #survey: Survey;
  readonly #job: Job;
  readonly #links: KeyLinks;
  readonly #keyInfos: KeyInfoReader;
  readonly #needed = new Set<AllowWord | undefined>();

  constructor(survey: Survey, job: Job) {
    this.#survey = survey;
    this.#job = job;
    this.#links = new KeyLinks(survey);
    this.#keyInfos = new KeyInfoReader((reference) => this.#links.tokenAt(reference), job);
  }

  async outline(): Promise<Outline> {
    const { complaint, omitted } = this.#survey;
    const signatures = await this.#each(this.#survey.signatures, (element) => this.#signature(element));
    const encryptedData = await this.#each(this.#survey.encryptedData, (element) => this.#encryptedData(element));
    const unlinkedKeys = await this.#each(this.#links.unlinked, (element) => this.#recipient(element));
    return {
      notice: NOTICE,
      complaint: complaint && { code: complaint.code, message: complaint.message, position: complaint.position },
      needs: this.#needs(),
      signatures,
      encryptedData,
      unlinkedKeys,
      omitted: { ...omitted, keys: omitted.keys + this.#links.omitted },
    };
  }

  async #each<Item>(elements: KeptElement[], describeOne: (element: KeptElement) => Promise<Item>): Promise<Item[]> {
    const items: Item[] = [];
    for (const element of elements) {
      items.push(await describeOne(element));
      await this.#job.yieldToEventLoop();
    }
    return items;
  }

  /** The fewest `allow` values that admit it all. */
  #needs(): AllowWord[] {
    const { signatures, encryptedData, keys, hasInternalSubset } = this.#survey;
    const needed = this.#needed;
    for (const part of [...signatures, ...encryptedData, ...keys])
      for (const element of part.subtree()) needed.add(algorithmOf(element).needs);
    if (hasInternalSubset) needed.add('dtd');
    if (this.#keyInfos.hasWeakKey) needed.add('legacy');
    if (needed.has('legacy'))
      for (const value of expandAllowed(['legacy'])) if (value !== 'legacy') needed.delete(value);
    return ALLOW_VALUES.filter((value) => needed.has(value));
  }

  async #signature(signature: KeptElement): Promise<OutlinedSignature> {
    const signedInfo = signature.child('SignedInfo');
    const hints = hintsIn(signature.child('KeyInfo'));
    return {
      id: signature.attribute('Id'),
      ...placeOf(signature.seen),
      canonicalization: algorithmIn(signedInfo?.child('CanonicalizationMethod')),
      algorithm: algorithmIn(signedInfo?.child('SignatureMethod')),
      references: await this.#each(signedInfo?.all('Reference') ?? [], (each) => this.#reference(each, signature)),
      keyInfo: await this.#keyInfos.read(hints),
    };
  }

  async #reference(reference: KeptElement, signature: KeptElement): Promise<OutlinedReference> {
    const uri = reference.attribute('URI');
    return {
      position: reference.seen.position,
      uri,
      target: await this.#target(uri, signature),
      transforms: await this.#transformsOf(reference),
      digestAlgorithm: algorithmIn(reference.child('DigestMethod')),
    };
  }

  async #transformsOf(reference: KeptElement | undefined): Promise<OutlinedAlgorithm[]> {
    const transforms = await this.#each(reference?.child('Transforms')?.all('Transform', DSIG) ?? [], transformOf);
    for (const { needs } of transforms) this.#needed.add(needs);
    return transforms;
  }

  async #target(uri: string | undefined, signature: KeptElement): Promise<OutlinedTarget> {
    const target = targetOf(uri);
    if (target?.kind !== 'internal') return { kind: target?.kind ?? 'invalid' };
    if (target.id !== undefined) return this.#targetWithId(target.id, signature);
    if (target.pointer === undefined) return { kind: 'document' };
    if (await pointerNeedsTree(target.pointer)) this.#needed.add('xpath');
    return { kind: 'expression' };
  }

  #targetWithId(id: string, signature: KeptElement): OutlinedTarget {
    const { ids, hasInternalSubset, omitted } = this.#survey;
    const { count = 0, places = [], mayBeMore = false } = ids.find(id) ?? {};
    if (count > 1) return { kind: 'duplicate', count, elements: places.map(placeOf) };
    if (places[0]) return { kind: 'element', ...placeOf(places[0]), relation: relationOf(places[0], signature.seen) };
    // A DTD may declare other ID attributes, and its entities may hold elements.
    const mayBeUnseen = mayBeMore || hasInternalSubset || omitted.elements > 0 || id.endsWith(ELLIPSIS);
    return { kind: mayBeUnseen ? 'unknown' : 'missing' };
  }

  async #encryptedData(data: KeptElement): Promise<OutlinedEncryptedData> {
    const cipherData = data.child('CipherData');
    const cipherReference = cipherData?.child('CipherReference');
    await this.#transformsOf(cipherReference);
    return {
      id: data.attribute('Id'),
      ...placeOf(data.seen),
      type: data.attribute('Type'),
      cipher: algorithmIn(data.child('EncryptionMethod')),
      cipherBytes: cipherData?.child('CipherValue')?.meter?.bytes,
      cipherReference: cipherReference?.attribute('URI'),
      keyInfo: await this.#keyInfos.read(hintsIn(data.child('KeyInfo', DSIG)).filter((hint) => !establishesKey(hint))),
      recipients: await this.#each(this.#links.recipientsOf(data), (key) => this.#recipient(key)),
    };
  }

  /** A wrapping key may itself be agreed or derived, and the recipient is then named in there. */
  async #recipient(key: KeptElement): Promise<OutlinedRecipient> {
    const own = hintsIn(key.child('KeyInfo', DSIG));
    const agreement = [key, ...own].find((each) => each.is(XMLENC, 'AgreementMethod'));
    const derived = [key, ...own].find((each) => each.is(XMLENC11, 'DerivedKey'));
    const hints = [
      ...own.filter((hint) => hint !== agreement && hint !== derived),
      ...hintsIn(agreement?.child('RecipientKeyInfo')),
      ...(derived?.all('MasterKeyName') ?? []),
    ];
    return {
      id: key.attribute('Id'),
      ...placeOf(key.seen),
      recipient: key.attribute('Recipient'),
      keyEncryption: algorithmIn(key.child('EncryptionMethod')),
      keyAgreement: algorithmIn(agreement),
      keyDerivation: algorithmIn((agreement ?? derived)?.child('KeyDerivationMethod', XMLENC11)),
      keyInfo: await this.#keyInfos.read(hints),
    };
  }
}

export async function describe(survey: Survey, job: Job): Promise<Outline> {
  return deeplyFrozen(await new Describer(survey, job).outline());
}
