// One pass over an envelope, for its structure: SOAP 1.1 §4 and 1.2 §5.
import { type Position, quote, XmlSealError } from '../../base/errors.js';
import type { Job } from '../../base/job.js';
import { WORK } from '../../base/work.js';
import type { Encoding } from '../../io/encodings/encodings.js';
import type { Rereadable } from '../../io/sources/input.js';
import type { Splicer } from '../../io/outputs/splicer.js';
import { captureElement, type Fragment } from '../../xml/elements/fragment.js';
import { attachLocator } from '../../xml/reader/gap.js';
import { trimSpace } from '../../xml/names.js';
import type { OpenElement } from '../../xml/reader/open-element.js';
import { Walk } from '../../xml/reader/walk.js';
import { SOAP_11, SOAP_12, type SoapVersion, WSSE } from './names.js';

export interface HeaderBlock {
  readonly index: number;
  readonly name: string;
  readonly position: Position;
  /** It is for us, and says that it may not be ignored. */
  readonly isMandatory: boolean;
}

export interface Outline {
  readonly version: SoapVersion;
  readonly encoding: Encoding;
  /** The indexes of these elements. */
  readonly header: number | undefined;
  readonly body: number;
  /** All but our own `Security`. */
  readonly blocks: readonly HeaderBlock[];
  readonly security: { readonly index: number; readonly fragment: Fragment } | undefined;
}

export type Role = 'Envelope' | 'Header' | 'Security' | 'block' | 'Body' | undefined;

/** Sets up a visitor, which is told what each element is to the envelope. */
export type Watcher = (walk: Walk, splicer: Splicer) => (element: OpenElement, role: Role) => void;

const BYTES_PER_BLOCK = 256;

export function versionOf(root: OpenElement): SoapVersion | undefined {
  return [SOAP_11, SOAP_12].find(({ namespace }) => root.is(namespace, 'Envelope'));
}

class Outliner {
  version: SoapVersion | undefined;
  header: number | undefined;
  body: number | undefined;
  security: Outline['security'];
  readonly blocks: HeaderBlock[] = [];

  constructor(
    private readonly walk: Walk,
    private readonly actor: string | undefined,
  ) {}

  meet(element: OpenElement): Role {
    if (element.depth === 1) this.version = versionOf(element);
    const { version } = this;
    if (!version) throw this.refusal(`the root is ${quote(element.name)}, and no SOAP Envelope`);
    if (element.depth === 1) return 'Envelope';
    if (element.depth === 2) return this.#meetChild(element, version);
    return element.depth === 3 && this.body === undefined ? this.#meetBlock(element, version) : undefined;
  }

  refusal(message: string): XmlSealError {
    return new XmlSealError('ERR_SYNTAX', message, { position: this.walk.reader.position });
  }

  #meetChild(element: OpenElement, { namespace }: SoapVersion): Role {
    if (this.body === undefined && element.is(namespace, 'Body')) {
      this.body = element.index;
      return 'Body';
    }
    if ((this.body ?? this.header) !== undefined || !element.is(namespace, 'Header')) {
      throw this.refusal(`an Envelope holds a Header and then one Body, and not ${quote(element.name)} at this place`);
    }
    this.header = element.index;
    this.walk.onEnd(this.walk.reader.watchChildren());
    return 'Header';
  }

  #meetBlock(element: OpenElement, { namespace, actorAttribute, finalActor }: SoapVersion): Role {
    const { walk } = this;
    const { index, name, attributes } = element;
    const valueOf = (localName: string): string | undefined =>
      attributes.find((each) => each.localName === localName && each.namespaceURI === namespace)?.value;
    const isForUs = (valueOf(actorAttribute) ?? finalActor) === (this.actor ?? finalActor);
    if (element.namespaceURI === namespace) throw this.refusal(`${quote(name)} cannot be a header`);
    if (isForUs && element.is(WSSE, 'Security')) {
      if (this.security) throw this.refusal('two Security headers are for the same actor');
      captureElement(walk, {
        what: 'the Security header',
        weighsMarkup: true,
        onCaptured: (fragment) => (this.security = { index, fragment }),
      });
      return 'Security';
    }
    const isMandatory = isForUs && ['1', 'true'].includes(trimSpace(valueOf('mustUnderstand') ?? ''));
    const count = this.blocks.push({ index, name: quote(name), position: walk.reader.position, isMandatory });
    walk.reader.job.requireWithin('captureBytes', count * BYTES_PER_BLOCK, 'the number of headers');
    walk.reader.job.chargeWork(WORK.headerBlock, 'reading headers');
    return 'block';
  }
}

export async function outlineOf(
  document: Rereadable,
  actor: string | undefined,
  job: Job,
  watchers: readonly Watcher[] = [],
): Promise<Outline> {
  const walk = new Walk(job, document.kind);
  try {
    const { reader } = walk;
    const outliner = new Outliner(walk, actor);
    const splicer = attachLocator(reader);
    const visitors = watchers.map((watch) => watch(walk, splicer));
    reader.watchDepth(2);
    walk.visit((element) => {
      const role = outliner.meet(element);
      for (const visit of visitors) visit(element, role);
    });
    for await (const isSegmentEnd of walk.over(document.read()))
      if (isSegmentEnd) splicer.settle(reader.tokenEnd, false);
    const { version, header, body, blocks, security } = outliner;
    if (!version || body === undefined) throw outliner.refusal('the Envelope has no Body');
    return { version, encoding: reader.decoder.encoding, header, body, blocks, security };
  } finally {
    walk.close();
  }
}
