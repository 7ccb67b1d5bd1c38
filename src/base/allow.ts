import { type Position, XmlSealError } from './errors.js';

export const ALLOW_VALUES = ['sha1', 'cbc', 'legacy', 'dtd', 'xpath', 'xslt'] as const;

/** A weak or costly feature that is refused unless the caller names it. `legacy` includes `sha1` and `cbc`. */
export type AllowWord = (typeof ALLOW_VALUES)[number];

export function expandAllowed(values: readonly AllowWord[]): ReadonlySet<AllowWord> {
  return new Set(values.includes('legacy') ? [...values, 'sha1', 'cbc'] : values);
}

export function notAllowedError(value: AllowWord, what: string, position?: Position): XmlSealError {
  const remedy = `To accept it, pass allow: ['${value}'], or --allow ${value}`;
  return new XmlSealError('ERR_NOT_ALLOWED', `${what} is refused by default. ${remedy}`, { position });
}
