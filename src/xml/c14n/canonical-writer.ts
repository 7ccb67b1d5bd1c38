import type { CanonicalizationMethod } from '../../crypto/canonicalizations.js';
import type { Job } from '../../base/job.js';
import { WORK } from '../../base/work.js';
import { ChunkQueue, type Sink } from '../../io/chunks.js';
import { Form } from '../kernel/protocol.js';
import { asDocument, type Fragment, neededNamespaces } from '../elements/fragment.js';
import { renderAttribute } from '../markup.js';
import { sortedByCodePoint } from '../names.js';
import type { Context } from '../reader/open-element.js';
import type { Reader } from '../reader/reader.js';
import { Walk } from '../reader/walk.js';
import type { Writer } from '../reader/writer.js';
import { apexXmlAttributes } from './inheritance.js';

/**
 * How a set of nodes becomes bytes. `text` is what the base64 transform reads: the text nodes alone. `copy` is for
 * reading again.
 */
export interface Rendering {
  readonly method: CanonicalizationMethod | 'text' | 'copy';
  readonly comments: boolean;
  /** The InclusiveNamespaces list, as documents write it: `#default` is the default namespace. */
  readonly prefixes: readonly string[];
}

const FORMS = {
  c14n: Form.Inclusive,
  c14n11: Form.Inclusive,
  'exc-c14n': Form.Exclusive,
  text: Form.Text,
  copy: Form.Fragment,
} as const;

/** Renders the parts of a document that it is told to include. Any number may be open on one reader. */
export class CanonicalWriter {
  /** An apex had ancestors with xml:* attributes, so the output does not tell which were its own. */
  hasInherited = false;
  readonly #reader: Reader;
  readonly #method: Rendering['method'];
  readonly #writer: Writer;

  constructor(reader: Reader, { method, comments, prefixes }: Rendering, sink: Sink, decodesBase64 = false) {
    this.#reader = reader;
    this.#method = method;
    this.#writer = reader.openWriter(
      decodesBase64 ? Form.Base64 : FORMS[method],
      comments,
      prefixes.map((prefix) => (prefix === '#default' ? '' : prefix)),
      sink,
    );
  }

  get isIncluding(): boolean {
    return this.#writer.isActive;
  }

  get isWholeBase64(): boolean {
    return this.#writer.isWholeBase64;
  }

  /** Includes what follows: the whole document, or what comes after an element that was left out. */
  include(): void {
    this.#writer.setActive(true);
  }

  /** Includes the element being visited, whose nearest ancestor in the output is at `outputDepth`. */
  includeApex(outputDepth = 0): void {
    this.#writer.setActive(true);
    this.#writer.markApex(this.#inheritedAttributes(outputDepth));
  }

  exclude(): void {
    this.#writer.setActive(false);
  }

  flush(): void {
    this.#writer.flush();
  }

  close(): void {
    this.#writer.close();
  }

  #inheritedAttributes(outputDepth: number): string {
    const method = this.#method;
    if (method !== 'c14n' && method !== 'c14n11') return '';
    const { element, job } = this.#reader;
    const chain = element.xmlAttributes();
    this.hasInherited ||= chain.some(({ depth }) => depth < element.depth);
    const values = apexXmlAttributes(method, chain, { depth: element.depth, outputDepth }, (bytes) => {
      job.chargeWork(bytes + WORK.contextEntryWritten, 'canonicalization');
    });
    const names = sortedByCodePoint([...values.keys()]);
    return names.map((name) => renderAttribute(`xml:${name}`, values.get(name) ?? '')).join('');
  }
}

/** Exclusive form takes no `xml:*` attribute from the context, and only the namespaces that are used or listed. */
function contextFor(fragment: Fragment, { method, prefixes }: Rendering): Context {
  if (method !== 'exc-c14n') return fragment.context;
  const { namespaces } = fragment.context;
  const needed = neededNamespaces(fragment);
  for (const prefix of prefixes) {
    const uri = needed && namespaces.get(prefix);
    if (uri) needed.set(prefix, uri);
  }
  return { namespaces: needed ?? namespaces, xmlAttributes: [] };
}

/** The canonical form, in its place, of one element of a fragment: see `XmlElement.ordinal`. */
export function canonicalizeWithin(fragment: Fragment, ordinal: number, rendering: Rendering, job: Job): Buffer {
  const { bytes, depth } = asDocument({ ...fragment, context: contextFor(fragment, rendering) }, job);
  const queue = new ChunkQueue();
  const walk = new Walk(job, 'fragment');
  try {
    const writer = new CanonicalWriter(walk.reader, rendering, (part) => {
      job.requireWithin('captureBytes', queue.length + part.length, 'the canonical form of a captured element');
      queue.push(part);
    });
    walk.reader.watchDepth(Infinity);
    walk.visit((element) => {
      if (element.index !== depth + ordinal) return;
      writer.includeApex();
      walk.onEnd(() => {
        writer.close();
      });
    });
    walk.overAll(bytes);
    return queue.take();
  } finally {
    walk.close();
  }
}
