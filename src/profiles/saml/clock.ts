import { XmlSealError } from '../../base/errors.js';
import type { XmlElement } from '../../xml/elements/element.js';
import { parseDateTime } from '../../xml/elements/schema.js';
import type { SignerOptions } from './options.js';

export function timeIn(element: Pick<XmlElement, 'attribute'> | undefined, name: string): Date | undefined {
  const text = element?.attribute(name);
  return text === undefined ? undefined : parseDateTime(text, name);
}

export function earliest(...times: (Date | undefined)[]): Date | undefined {
  return times.reduce((least, time) => (time && (!least || time < least) ? time : least), undefined);
}

/** The last time that has a year of four digits. */
const LAST_TIME = Date.UTC(9999, 11, 31, 23, 59, 59);

/** An invalid date would be neither before nor after any other, and so pass every check. */
export function secondsAfter(start: Date, seconds: number): Date {
  return new Date(Math.min(start.getTime() + 1000 * seconds, LAST_TIME));
}

export class Clock {
  readonly #now: number;
  readonly #skew: number;

  constructor({ now = new Date(), clockSkew = 60 }: SignerOptions) {
    this.#now = now.getTime();
    this.#skew = 1000 * clockSkew;
  }

  /** For how many more milliseconds something that ends then is taken. */
  until(end: Date): number {
    return end.getTime() + this.#skew - this.#now;
  }

  assertWithin(start: Date | undefined, end: Date | undefined, what: string): void {
    const stale = (problem: string, time: Date): XmlSealError =>
      new XmlSealError(
        'ERR_STALE',
        `${what} ${problem} ${time.toISOString()}, and it is ${new Date(this.#now).toISOString()}. Check the clocks, and clockSkew`,
      );
    if (start && start.getTime() > this.#now + this.#skew) throw stale('is not good before', start);
    if (end && this.until(end) <= 0) throw stale('was good until', end);
  }
}
