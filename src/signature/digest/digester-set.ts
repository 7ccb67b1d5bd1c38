import type { Digest } from '../../crypto/digests.js';
import { DSIG, XMLENC } from '../../crypto/uris.js';
import { type Position, quote, XmlSealError } from '../../base/errors.js';
import type { Sink } from '../../io/chunks.js';
import type { HeldWhole } from '../../io/spool/holding.js';
import type { Naming } from '../../xml/selectors/naming.js';
import type { OpenElement } from '../../xml/reader/open-element.js';
import { idOfPath } from '../../xml/selectors/selector.js';
import type { Walk } from '../../xml/reader/walk.js';
import { PassHashes } from './pass-hashes.js';
import { Subtrees } from './subtrees.js';
import { type Apex, type RangeBudget, ReferenceDigester } from './reference-digester.js';
import { keyOf, type View } from './view.js';
import { holds, pathsIn } from '../../xml/xpath/condition.js';
import { base64Error } from '../../io/encodings/base64.js';
import { addTo } from '../../base/groups.js';

/** What is wanted of a view. */
export interface DigestRequest {
  readonly view: View;
  readonly digest?: Digest | undefined;
  /** Keep its bytes in the holding. */
  readonly holds?: boolean;
  /** Keep them only for one reading after the verdict, which may cost a pass. */
  readonly holdsForRelease?: boolean;
  /** They will become a tree, so `treeBytes` bounds them. */
  readonly isForTree?: boolean;
  /** Is lent its bytes as they pass. */
  readonly sink?: Sink | undefined;
}

/** Where a pass keeps the bytes of views. A `Holding` is one. */
export interface ViewHolding {
  open(): HeldWhole;
  openForRelease?(view: View): HeldWhole;
  settle(): Promise<void>;
}

const METADATA = ['KeyInfo', 'Manifest', 'SignatureProperties', 'SignatureProperty'];
/** What looking at one open view counts against `workBytes`: copies of one signature can open thousands. */
const WORK_PER_VIEW = 16;
const MAX_RANGE_BOUNDS = 2 ** 18;

/** The IDs that a view depends on, each of which must be unique. */
function idsOf({ id, conditions }: View): string[] {
  return [id, ...conditions.flatMap(pathsIn).map(idOfPath)].filter((found) => found !== undefined);
}

/** Any number of views, digested together in one pass. */
export class DigesterSet {
  /** Those whose apex is open, outermost first. */
  readonly open: ReferenceDigester[] = [];
  readonly hashes: PassHashes;
  readonly #walk: Walk;
  readonly #naming: Naming;
  readonly #byKey = new Map<string, ReferenceDigester[]>();
  readonly #exact = new Map<string, ReferenceDigester>();
  readonly #byId = new Map<string | undefined, ReferenceDigester[]>();
  readonly #occurrences = new Map<string, Position[]>();
  readonly #subtrees: Subtrees;
  readonly #openSignatures: { readonly index: number; readonly parent: number }[] = [];
  readonly #rangeBudget: RangeBudget = { left: MAX_RANGE_BOUNDS };
  #openEncryptedData = 0;
  #lastApex: Apex | undefined;

  constructor(walk: Walk, requests: readonly DigestRequest[], naming: Naming, holding?: ViewHolding) {
    this.hashes = new PassHashes(walk);
    this.#walk = walk;
    this.#naming = naming;
    for (const request of requests) this.#add(request, holding);
    // Last, since a view that a transform reads too must be stored.
    for (const { view, holdsForRelease } of requests) if (holdsForRelease) this.#holdForRelease(view, holding);
    const views = [...this.#exact.values()].map(({ view }) => view);
    for (const id of views.flatMap(idsOf)) this.#occurrences.set(id, []);
    if (this.#occurrences.size > 0) naming.ids.watch(walk.reader, this.#occurrences.keys());
    this.#subtrees = new Subtrees(
      walk,
      views.flatMap(({ conditions }) => conditions.flatMap(pathsIn)),
      naming,
    );
    walk.reader.watchDepth(1);
    for (const name of ['Signature', 'EncryptedData']) walk.reader.watchName(name);
    for (const digester of this.#byId.get(undefined) ?? []) this.#openOnDocument(digester);
    walk.visit((element) => {
      this.#visit(element);
    });
  }

  /** The element being visited is an `EncryptedData`, or within one. */
  get isInEncryptedData(): boolean {
    return this.#openEncryptedData > 0;
  }

  /** After the pass: a digester that did what is asked, though it may have been opened on a guess. */
  find({ view, digest, holds: mustHold, holdsForRelease }: DigestRequest): ReferenceDigester | undefined {
    const key = keyOf(view);
    const serves = (digester: ReferenceDigester | undefined): boolean =>
      digester !== undefined &&
      digester.omitsAs(view.omit) &&
      (!digest || digester.computes(digest)) &&
      (!mustHold || digester.held?.isStored === true) &&
      (!holdsForRelease || digester.held !== undefined);
    const exact = this.#exact.get(`${view.omit}${key}`);
    return serves(exact) ? exact : this.#byKey.get(key)?.find(serves);
  }

  /** As `find`, for a request that was served. Throws where an ID is missing or repeated, or base64 is damaged. */
  resolved(request: DigestRequest): ReferenceDigester {
    this.#assertIdsResolve(request.view);
    const digester = this.find(request);
    if (!digester) throw new Error('a view was left out of the pass');
    if (!digester.isValidBase64) throw base64Error('the text that the base64 transform reads');
    return digester;
  }

  /** Rule 6: an ID that a reference depends on is on one element only. */
  #assertIdsResolve(view: View): void {
    for (const id of idsOf(view)) {
      const [first, second] = this.#occurrences.get(id) ?? [];
      if (first && second) {
        const message = `the ID ${quote(id)} is also on line ${first.line}, so it does not say which element is meant`;
        throw new XmlSealError('ERR_DUPLICATE_ID', message, { position: second });
      }
      if (first || id !== view.id) continue;
      const remedy =
        'If its attribute is not called Id, ID, id, xml:id or wsu:Id, name it in idAttributes, or with --id-attr';
      throw new XmlSealError('ERR_ID_NOT_FOUND', `no element has the ID ${quote(id)}. ${remedy}`);
    }
  }

  #add({ view, digest, holds: mustHold, isForTree, sink }: DigestRequest, holding: ViewHolding | undefined): void {
    const key = keyOf(view);
    let digester = this.#exact.get(`${view.omit}${key}`);
    if (!digester) {
      digester = new ReferenceDigester(view, this.#exact.size, this.#rangeBudget);
      this.#exact.set(`${view.omit}${key}`, digester);
      addTo(this.#byKey, key, digester);
      addTo(this.#byId, view.id, digester);
    }
    if (digest) digester.addDigest(digest);
    if (sink) digester.addSink(sink);
    if (isForTree && !digester.held) {
      let length = 0;
      digester.addSink((bytes) => {
        this.#walk.reader.job.requireWithin(
          'treeBytes',
          (length += bytes.length),
          'a document that XPath needs as a tree',
        );
      });
    }
    if (mustHold && holding && !digester.held) digester.addSink((digester.held = holding.open()).write);
  }

  #holdForRelease(view: View, holding: ViewHolding | undefined): void {
    const digester = this.#exact.get(`${view.omit}${keyOf(view)}`);
    if (!digester || !holding || digester.held) return;
    digester.held = holding.openForRelease?.(view) ?? holding.open();
    digester.addSink(digester.held.write);
  }

  #openOnDocument(digester: ReferenceDigester): void {
    digester.open(this.#walk, this.hashes);
    if (this.#passes(digester)) digester.includeDocument();
    this.#walk.onDocumentEnd(() => {
      digester.close();
    });
  }

  #visit(element: OpenElement): void {
    const isSignature = element.is(DSIG, 'Signature');
    if (isSignature) {
      this.#openSignatures.push({ index: element.index, parent: element.indexAt(element.depth - 1) });
      this.#walk.onEnd(() => this.#openSignatures.pop());
    } else if (element.is(XMLENC, 'EncryptedData')) {
      this.#openEncryptedData++;
      this.#walk.onEnd(() => this.#openEncryptedData--);
    }
    if (this.#subtrees.enter(element) || isSignature)
      for (const digester of this.open) this.#decide(digester, element, isSignature);
    if (element.depth === 1)
      for (const digester of this.#byId.get(undefined) ?? []) this.#enterApex(digester, element, isSignature);
    if (this.#occurrences.size > 0)
      for (const id of this.#naming.ids.of(element)) this.#meetId(id, element, isSignature);
  }

  #meetId(id: string, element: OpenElement, isSignature: boolean): void {
    const occurrences = this.#occurrences.get(id);
    // Two places are enough to report a duplicate, and only the first is digested.
    if (!occurrences || occurrences.length === 2) return;
    occurrences.push(this.#walk.reader.position);
    if (occurrences.length === 2) return;
    for (const digester of this.#byId.get(id) ?? []) {
      digester.open(this.#walk, this.hashes);
      this.#walk.onEnd(() => {
        digester.close();
      });
      this.#enterApex(digester, element, isSignature);
    }
  }

  #enterApex(digester: ReferenceDigester, element: OpenElement, isSignature: boolean): void {
    const { reader } = this.#walk;
    const { index, path, localName } = element;
    const isMetadata = METADATA.includes(localName) && element.namespaceURI === DSIG;
    const apex =
      this.#lastApex?.index === index
        ? this.#lastApex
        : {
            index,
            lastIndex: index,
            path,
            position: reader.position,
            signatures: this.#openSignatures.map((each) => each.index),
            isMetadata,
          };
    this.#lastApex = apex;
    digester.apex = apex;
    this.open.push(digester);
    this.#decide(digester, element, isSignature);
    const beganWhole = digester.isIncluding;
    this.#walk.onEnd(() => {
      apex.lastIndex = reader.elementCount;
      digester.isWhole = beganWhole && digester.holes === 0;
      this.open.pop();
    });
  }

  #decide(digester: ReferenceDigester, element: OpenElement, isSignature: boolean): void {
    const { omit } = digester.view;
    const top = digester.apex?.index ?? 0;
    this.#walk.reader.job.chargeWork(WORK_PER_VIEW + this.#openSignatures.length, 'filtering');
    const omitted = this.#openSignatures.find(
      ({ index, parent }) => index === omit || (omit === 'child' && parent === top) || (omit === 'any' && index >= top),
    )?.index;
    if (omitted !== undefined && digester.omitted.length < 2 && !digester.omitted.includes(omitted))
      digester.omitted.push(omitted);
    digester.decide(this.#walk, element, omitted === undefined && this.#passes(digester), isSignature);
  }

  #passes({ view }: ReferenceDigester): boolean {
    return view.conditions.every((condition) => holds(condition, this.#subtrees.isWithin));
  }
}
