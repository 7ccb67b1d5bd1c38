import { KeyObject, X509Certificate } from 'node:crypto';
import { XmlSealError } from '../../base/errors.js';
import { fingerprintOf, nameOf } from './keys.js';

/** A replacer is handed what `toJSON` made of a value, so this looks at the value in its holder. */
function plain(this: Record<string, unknown>, name: string, value: unknown): unknown {
  const original = this[name];
  if (original instanceof XmlSealError)
    return { code: original.code, message: original.message, position: original.position };
  if (original instanceof KeyObject) return { type: original.asymmetricKeyType, fingerprint: fingerprintOf(original) };
  if (!(original instanceof X509Certificate)) return value;
  const { subject, issuer, serialNumber, validFrom, validTo, fingerprint256 } = original;
  return { subject: nameOf(subject), issuer: nameOf(issuer), serialNumber, validFrom, validTo, fingerprint256 };
}

/** With nothing in it that a terminal would act on. */
export function reportAsJson(result: object): string {
  const escape = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return `${JSON.stringify(result, plain, 2).replace(/[\x7f-\x9f\u200b-\u200f\u2028-\u202e\u2066-\u2069]/g, escape)}\n`;
}
