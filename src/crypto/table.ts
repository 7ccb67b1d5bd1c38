import type { AllowWord } from '../base/allow.js';
import { quote, quoteOption, XmlSealError } from '../base/errors.js';
import type { Job } from '../base/job.js';
import { usageError } from '../base/options.js';

export interface Row {
  readonly uri: string;
  /** The `allow` value without which it is refused. */
  readonly needs?: AllowWord | undefined;
}

export type Algorithm<Fields> = Fields & Row & { readonly name: string };

/** The algorithms of one family, by the URI that documents use and by the short name that callers use. */
export class AlgorithmTable<Fields> {
  readonly all: readonly Algorithm<Fields>[];
  readonly #family: string;
  readonly #byUri: ReadonlyMap<string, Algorithm<Fields>>;

  constructor(family: string, rows: Readonly<Record<string, Fields & Row>>) {
    this.#family = family;
    this.all = Object.entries(rows).map(([name, row]) => ({ ...row, name }));
    this.#byUri = new Map(this.all.map((algorithm) => [algorithm.uri, algorithm]));
  }

  find(uri: string): Algorithm<Fields> | undefined {
    return this.#byUri.get(uri);
  }

  /** One that a document names. Rule 9: a weak one needs its `allow` value. */
  stated(uri: string, job: Job): Algorithm<Fields> {
    const algorithm = this.find(uri);
    if (!algorithm) throw new XmlSealError('ERR_UNSUPPORTED', `the ${this.#family} ${quote(uri)} is not supported`);
    job.requireAllowed(algorithm.needs, `the ${this.#family} ${algorithm.name}`);
    return algorithm;
  }

  /** One that the caller names. */
  named(nameOrUri: string): Algorithm<Fields> {
    const algorithm = this.all.find(({ name }) => name === nameOrUri) ?? this.find(nameOrUri);
    if (algorithm) return algorithm;
    const names = this.all.filter(({ needs }) => needs === undefined).map(({ name }) => name);
    throw usageError(`there is no ${this.#family} ${quoteOption(nameOrUri)}. Choose one of ${names.join(', ')}`);
  }
}
