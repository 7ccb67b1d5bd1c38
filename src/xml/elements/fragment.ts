// An element that is kept while the reader moves on: as bytes, which cost what they say, and parsed when needed.
import type { Position } from '../../base/errors.js';

import type { Job } from '../../base/job.js';
import { limitError } from '../../base/limits.js';
import { WORK } from '../../base/work.js';
import { asBuffer } from '../../io/chunks.js';
import { Form } from '../kernel/protocol.js';

import type { Context } from '../reader/open-element.js';
import { type InScope, Scope } from '../reader/scope.js';
import { surroundings } from './surroundings.js';
import type { Walk } from '../reader/walk.js';

export interface Fragment {
  /** UTF-8, with the namespace declarations that it had in place. */
  readonly bytes: Uint8Array;
  readonly context: Context;
}

export interface Capture {
  /** Names the element in an error. */
  readonly what: string;
  /** It is parsed on the document's word alone, so its tags and attributes count for what they take as a tree. */
  readonly weighsMarkup?: boolean;
  /** Is told of all that is kept, and may throw. */
  readonly onGrowth?: (bytes: number) => void;
  readonly onCaptured: (fragment: Fragment) => void;
}

/** The least that a tag or an attribute counts for. Real signatures and keys are about this wordy anyway. */
const BYTES_PER_MARK = 40;
const MARKS = Buffer.from('<=');

/** Not even a list of references is denser than this. */
const DENSEST_BYTES_PER_MARK = 12;

/** What markup counts against `captureBytes`. Where it is denser than any real signature or key, it counts as work too. */
export function weigh(markup: Buffer, job: Job): number {
  let count = 0;
  for (const mark of MARKS) for (let at = markup.indexOf(mark); at >= 0; at = markup.indexOf(mark, at + 1)) count++;
  const surplus = count - Math.ceil(markup.length / DENSEST_BYTES_PER_MARK);
  if (surplus > 0) job.chargeWork(surplus * WORK.surplusMark, 'holding very dense markup');
  return Math.max(markup.length, count * BYTES_PER_MARK);
}

/** Captures the element being visited. The function returned ends the capture early, before the child being visited. */
export function captureElement(walk: Walk, { what, weighsMarkup, onGrowth, onCaptured }: Capture): () => void {
  const { reader } = walk;
  const { captureBytes } = reader.job.limits;
  const position: Position = reader.position;
  const context = reader.element.context();
  const pieces: Buffer[] = [];
  let total = 0;
  const writer = reader.openWriter(Form.Fragment, true, [], (bytes) => {
    const weight = weighsMarkup ? weigh(asBuffer(bytes), reader.job) : bytes.length;
    if ((total += weight) > captureBytes) throw limitError('captureBytes', captureBytes, what, position);
    onGrowth?.(weight);
    pieces.push(Buffer.from(bytes));
  });
  onGrowth?.(reader.element.ancestry.takeNewBytes());
  writer.setActive(true);
  const finish = (endTag: string): void => {
    if (!writer.isActive) return;
    writer.close();
    if (endTag !== '') pieces.push(Buffer.from(endTag));
    // Small buffers share slabs, so a second copy would keep the first alive.
    const bytes = (pieces.length === 1 ? pieces[0] : undefined) ?? Buffer.concat(pieces);
    pieces.length = 0;
    onCaptured({ bytes, context });
  };
  const { name } = reader.element;
  walk.onEnd(() => {
    finish('');
  });
  return () => {
    finish(`</${name}>`);
  };
}

/** A document that is a fragment in its context, and the depth and offset of the fragment there. */
export function asDocument(
  { bytes, context }: Fragment,
  job: Job,
): { bytes: Uint8Array; depth: number; start: number } {
  const { before, after, depth } = surroundings(context, job);
  return { bytes: Buffer.concat([before, bytes, after]), depth: depth + 1, start: before.length };
}

/** Whatever is not ASCII may be part of a name. */
const IN_PREFIX = /[\w.\u0080-\uffff-]/;

/** The namespaces of a scope that markup may use: the default one, and those whose prefix stands anywhere before a colon. */
export function namespacesUsedBy(markup: string, scope: InScope): Map<string, string> {
  const used = new Map<string, string>();
  const note = (prefix: string): void => {
    const uri = scope.get(prefix);
    if (uri) used.set(prefix, uri);
  };
  note('');
  // A regular expression over a whole name would overflow the stack on a word of some megabytes.
  for (let colon = markup.indexOf(':'); colon >= 0; colon = markup.indexOf(':', colon + 1)) {
    let start = colon;
    while (IN_PREFIX.test(markup.charAt(start - 1))) start--;
    note(markup.slice(start, colon));
  }
  return used;
}

/** Up to this length, reading all the declarations of a context costs less than finding those that matter. */
const SHORT_CONTEXT = 2048;

/** The namespaces that reading a fragment needs, where those are much less than all of its context. */
export function neededNamespaces({ bytes, context }: Fragment): Map<string, string> | undefined {
  const scope = Scope.of(context.namespaces);
  const isWorthIt = scope.length > SHORT_CONTEXT && scope.length > bytes.length / 8;
  return isWorthIt ? namespacesUsedBy(asBuffer(bytes).toString(), scope) : undefined;
}
