import { KeyObject, X509Certificate } from 'node:crypto';
import { printableJson, XmlSealError } from '../../base/errors.js';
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
  return `${printableJson(JSON.stringify(result, plain, 2))}\n`;
}
