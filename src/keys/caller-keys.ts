// The keys, secrets and certificates that the caller gave, directly or through a lookup function.
import type { Job } from '../base/job.js';
import { toList } from '../base/options.js';
import type { Candidate } from './candidate.js';
import { certificatesOf, keyEntries, secretEntry } from './files/key-input.js';
import type { KeyHints } from './key-info/hints.js';
import type { KeyOptions } from './key-options.js';
import { chainOf, type KeyEntry } from './key.js';

const KEY_SOURCES = ['key', 'secret'] as const;
type KeySource = (typeof KEY_SOURCES)[number];

async function candidatesOf(source: KeySource, inputs: unknown, job: Job): Promise<Candidate[]> {
  const candidates: Candidate[] = [];
  for (const [index, input] of toList(inputs).entries()) {
    for (const entry of source === 'key' ? await keyEntries(input, job) : [secretEntry(input)])
      candidates.push({ ...entry, source, index });
  }
  return candidates;
}

export class CallerKeys {
  /** The options that are lookup functions. */
  readonly lookups: readonly KeySource[];
  #asymmetric: Promise<KeyEntry[]> | undefined;

  /** `given` are the keys and then the secrets that need no lookup. */
  private constructor(
    readonly given: readonly Candidate[],
    private readonly options: KeyOptions,
    private readonly job: Job,
  ) {
    this.lookups = KEY_SOURCES.filter((source) => typeof options[source] === 'function');
  }

  static async load(options: KeyOptions, job: Job): Promise<CallerKeys> {
    const given: Candidate[] = [];
    for (const source of KEY_SOURCES) {
      if (typeof options[source] !== 'function') given.push(...(await candidatesOf(source, options[source], job)));
    }
    return new CallerKeys(given, options, job);
  }

  /** What the lookup function answers to the hints, or else all that was given, each key with its certificates. */
  async from(source: KeySource, hints: KeyHints): Promise<readonly Candidate[]> {
    const { job } = this;
    const lookup = this.options[source];
    if (typeof lookup === 'function')
      return candidatesOf(source, await job.call<unknown>(`the ${source} function`, () => lookup(hints)), job);
    const certificates = source === 'key' ? (await this.asymmetric()).flatMap(({ chain }) => chain) : [];
    return this.given
      .filter((each) => each.source === source)
      .map((each) => ({ ...each, chain: each.chain.length > 0 ? each.chain : chainOf(each.key, certificates) }));
  }

  /** Every asymmetric key that was given, including the keys of `cert`, which are not trusted. */
  asymmetric(): Promise<KeyEntry[]> {
    return (this.#asymmetric ??= certificatesOf(this.options.cert, this.job).then((certificates) => [
      ...this.given.filter(({ source }) => source === 'key'),
      ...certificates.map((certificate) => ({ key: certificate.publicKey, name: undefined, chain: [certificate] })),
    ]));
  }
}
