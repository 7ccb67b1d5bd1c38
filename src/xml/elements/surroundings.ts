// Stand-in ancestors, which give what is read between them a context.

import type { Job } from '../../base/job.js';
import { WORK } from '../../base/work.js';
import type { XmlAttributes } from '../reader/ancestry.js';
import { declarationName, renderAttribute } from '../markup.js';
import type { Context } from '../reader/open-element.js';
import { Scope } from '../reader/scope.js';

export interface Surroundings {
  readonly before: Uint8Array;
  readonly after: Uint8Array;
  /** How many there are. */
  readonly depth: number;
}

interface Rendered extends Surroundings {
  readonly context: Context;
  readonly entryCount: number;
}

const WHAT = 'reading elements in their context';

/** Siblings share their context, so the last few are kept. */
const recentByJob = new WeakMap<Job, Rendered[]>();
const MAX_RECENT = 4;

function render(context: Context, job: Job): Rendered {
  let entryCount = 0;
  const startTag = (entries: Iterable<[string, string]>, nameOf: (key: string) => string): string => {
    let tag = '<context';
    for (const [key, value] of entries) {
      job.chargeWork(WORK.contextEntryWritten + key.length + value.length, WHAT);
      tag += renderAttribute(nameOf(key), value);
      entryCount++;
    }
    return `${tag}>`;
  };
  const tags = [
    startTag(context.namespaces, declarationName),
    ...context.xmlAttributes.map(({ values }) => startTag(values, (name) => `xml:${name}`)),
  ];
  const [before, after] = [Buffer.from(tags.join('')), Buffer.from('</context>'.repeat(tags.length))];
  return { before, after, depth: tags.length, context, entryCount };
}

function areSame(a: readonly XmlAttributes[], b: readonly XmlAttributes[]): boolean {
  return a === b || a.length + b.length === 0;
}

function renderOnce(context: Context, job: Job): Rendered {
  // A Map can change.
  if (!(context.namespaces instanceof Scope)) return render(context, job);
  const recent = recentByJob.get(job) ?? [];
  const known = recent.find(
    (each) =>
      each.context.namespaces === context.namespaces && areSame(each.context.xmlAttributes, context.xmlAttributes),
  );
  if (known) return known;
  const rendered = render(context, job);
  recentByJob.set(job, [rendered, ...recent.slice(0, MAX_RECENT - 1)]);
  return rendered;
}

/** It counts the work of reading them once. */
export function surroundings(context: Context, job: Job): Surroundings {
  const rendered = renderOnce(context, job);
  job.chargeWork(rendered.before.length + rendered.entryCount * WORK.contextEntryRead, WHAT);
  return rendered;
}
