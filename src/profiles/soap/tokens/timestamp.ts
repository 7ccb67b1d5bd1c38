// Timestamps: SOAP Message Security 1.1 §10.
import { WSU } from '../../../xml/selectors/ids.js';
import { quote, XmlSealError } from '../../../base/errors.js';
import type { XmlElement } from '../../../xml/elements/element.js';
import type { Markup } from '../../../xml/markup.js';
import { dateTimeIn, Sequence } from '../../../xml/elements/schema.js';
import { wsu } from '../names.js';

export interface Lifetime {
  readonly created: Date;
  readonly expires: Date | undefined;
}

export interface Freshness {
  /** In seconds since a message was created. Default 300. */
  maxAge?: number;
  /** In seconds, either way. Default 60. */
  clockSkew?: number;
  /** The time at which the message and its certificates are judged. By default now. */
  at?: Date;
}

export function timestampMarkup(id: string, created: Date, seconds: number): Markup {
  const expires = new Date(created.getTime() + 1000 * seconds);
  return wsu(
    'Timestamp',
    { 'wsu:Id': id },
    wsu('Created', {}, created.toISOString()),
    wsu('Expires', {}, expires.toISOString()),
  );
}

export function readTimestamp(element: XmlElement): Lifetime {
  const children = new Sequence(element);
  const [created, expires] = [children.one('Created', WSU), children.optional('Expires', WSU)];
  return { created: dateTimeIn(created), expires: expires && dateTimeIn(expires) };
}

/** Returns for how many more milliseconds it would be taken, which is how long a replay must be watched for. */
export function assertFresh(
  { created, expires }: Lifetime,
  { maxAge = 300, clockSkew = 60, at }: Freshness,
  what: string,
): number {
  const now = (at ?? new Date()).getTime();
  const end = Math.min(created.getTime() + 1000 * maxAge, expires?.getTime() ?? Infinity);
  const stale = (problem: string, time: number): XmlSealError =>
    new XmlSealError(
      'ERR_STALE',
      `${what} ${problem} ${quote(new Date(time).toISOString())}, and it is ${new Date(now).toISOString()}. Check the clocks, maxAge and clockSkew`,
    );
  if (created.getTime() > now + 1000 * clockSkew) throw stale('is dated', created.getTime());
  if (now >= end + 1000 * clockSkew) throw stale('was good until', end);
  return end + 1000 * clockSkew - now;
}
