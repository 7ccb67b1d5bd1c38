// Options are checked against a table, so that a misspelt or mistyped one cannot silently turn a check off.
import { quoteOption, XmlSealError } from './errors.js';

export interface Check {
  readonly expected: string;
  accepts(value: unknown): boolean;
}

export type Schema<Options> = { readonly [Name in keyof Required<Options>]: Check };

export function usageError(message: string): XmlSealError {
  return new XmlSealError('ERR_USAGE', message);
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  if (typeof value !== 'object' || value === null) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}

export function check(expected: string, accepts: (value: unknown) => boolean): Check {
  return { expected, accepts };
}

export const BOOLEAN = check('true or false', (value) => typeof value === 'boolean');
export const STRING = check('a string', (value) => typeof value === 'string');
export const FUNCTION = check('a function', (value) => typeof value === 'function');
export const OBJECT = check('a plain object', isRecord);
export const COUNT = check(
  'a whole number, 0 or more',
  (value) => typeof value === 'number' && value >= 0 && (Number.isInteger(value) || value === Infinity),
);
/** For an option that is checked where it is read. */
export const ANY = check('anything', () => true);

export function oneOf(...values: readonly string[]): Check {
  return check(`one of ${values.join(', ')}`, (value) => values.includes(value as string));
}

export function either(first: Check, second: Check): Check {
  return check(`${first.expected}, or ${second.expected}`, (value) => first.accepts(value) || second.accepts(value));
}

export function listOf(item: Check): Check {
  const accepts = (value: unknown): boolean => Array.isArray(value) && value.every((entry) => item.accepts(entry));
  return check(`a list in which each is ${item.expected}`, accepts);
}

export function oneOrMore(item: Check): Check {
  const list = listOf(item);
  return check(`${item.expected}, or a list of them`, (value) => item.accepts(value) || list.accepts(value));
}

export function recordOf(item: Check): Check {
  const accepts = (value: unknown): boolean =>
    isRecord(value) && Object.values(value).every((entry) => item.accepts(entry));
  return check(`an object in which each value is ${item.expected}`, accepts);
}

/** Rule 11: an unknown option is an error, since a misspelt one would leave a check undone. */
export function checkOptions<Options>(options: Options | undefined, schema: Schema<Options>, owner: string): void {
  if (options === undefined) return;
  if (!isRecord(options)) throw usageError(`the options of ${owner} must be a plain object`);
  const checks: Readonly<Record<string, Check>> = schema;
  for (const [name, value] of Object.entries(options)) {
    const rule = Object.hasOwn(checks, name) ? checks[name] : undefined;
    if (!rule)
      throw usageError(`${owner} has no option ${quoteOption(name)}. It takes ${Object.keys(checks).join(', ')}`);
    if (value !== undefined && !rule.accepts(value)) throw usageError(`${name} of ${owner} must be ${rule.expected}`);
  }
}

export type OneOrMore<Item> = Item | readonly Item[];

export function toList<Item>(value: OneOrMore<Item> | undefined): readonly Item[] {
  if (value === undefined) return [];
  return Array.isArray(value) ? (value as readonly Item[]) : [value as Item];
}

export function withoutUndefined<Options extends object>(options: Options): Partial<Options> {
  return Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined)) as Partial<Options>;
}
