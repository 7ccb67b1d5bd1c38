// A public key spelt out in XML: XML Signature 1.1 §4.5.2 and §4.5.9, and RFC 4050.
import { createPublicKey, type KeyObject } from 'node:crypto';
import { DSIG11 } from '../../crypto/uris.js';
import { quote, XmlSealError } from '../../base/errors.js';
import { exportDsaKey, exportEcKey, importDsaKey, importEcKey } from '../../pki/key-formats/public-key.js';
import { requireUsableKey } from '../../pki/key-formats/usable-key.js';
import type { XmlElement } from '../../xml/elements/element.js';
import { element, type ElementMaker, type Markup } from '../../xml/markup.js';
import { base64Value, requiredAttribute, Sequence, syntaxError } from '../../xml/elements/schema.js';

/** Bytes per coordinate, which RFC 4050's decimal numbers do not show. */
const FIELD_BYTES: Readonly<Partial<Record<string, number>>> = {
  '1.3.132.0.33': 28,
  '1.2.840.10045.3.1.7': 32,
  '1.3.132.0.34': 48,
  '1.3.132.0.35': 66,
  '1.3.36.3.3.2.8.1.1.7': 32,
  '1.3.36.3.3.2.8.1.1.11': 48,
  '1.3.36.3.3.2.8.1.1.13': 64,
};
const UNCOMPRESSED = '04';

function readRsa(children: Sequence): KeyObject {
  const [n, e] = ['Modulus', 'Exponent'].map((name) => base64Value(children.one(name)).toString('base64url'));
  children.end();
  return createPublicKey({ key: { kty: 'RSA', n, e }, format: 'jwk' });
}

/** What may follow `Y` only helps to check the parameters. */
function readDsa(children: Sequence): KeyObject {
  const next = (name: string): Buffer => base64Value(children.one(name));
  return importDsaKey({ p: next('P'), q: next('Q'), g: next('G'), y: next('Y') });
}

function curveIn(children: Sequence, attribute: string): string {
  const named = children.optional('NamedCurve');
  const curve = named && /^urn:oid:(\d{1,9}(?:\.\d{1,9}){2,15})$/i.exec(requiredAttribute(named, attribute))?.[1];
  if (curve === undefined)
    throw new XmlSealError('ERR_UNSUPPORTED', 'an elliptic curve must be named by its object identifier');
  return curve;
}

function readEc(children: Sequence): KeyObject {
  return importEcKey(curveIn(children, 'URI'), base64Value(children.one('PublicKey')));
}

function readRfc4050(children: Sequence): KeyObject {
  const curve = curveIn(new Sequence(children.one('DomainParameters')), 'URN');
  const length = FIELD_BYTES[curve];
  if (length === undefined)
    throw new XmlSealError('ERR_UNSUPPORTED', `the curve ${curve} is not supported in ECDSAKeyValue`);
  const point = new Sequence(children.one('PublicKey'));
  const coordinates = ['X', 'Y'].map((name) => {
    const decimal = requiredAttribute(point.one(name), 'Value').trim();
    if (!/^\d{1,200}$/.test(decimal)) throw syntaxError(`${name} of ECDSAKeyValue must be a decimal number`);
    return BigInt(decimal)
      .toString(16)
      .padStart(2 * length, '0');
  });
  return importEcKey(curve, Buffer.from(UNCOMPRESSED + coordinates.join(''), 'hex'));
}

const READERS: Readonly<Partial<Record<string, (children: Sequence) => KeyObject>>> = {
  RSAKeyValue: readRsa,
  DSAKeyValue: readDsa,
  ECKeyValue: readEc,
  ECDSAKeyValue: readRfc4050,
};

/** Takes a child of `KeyValue`, or `DEREncodedKeyValue`. */
export function readKeyValue(value: XmlElement): KeyObject {
  try {
    return requireUsableKey(
      READERS[value.localName]?.(new Sequence(value)) ??
        createPublicKey({ key: base64Value(value), format: 'der', type: 'spki' }),
    );
  } catch (error) {
    throw error instanceof XmlSealError ? error : syntaxError(`${quote(value.name)} does not hold a valid key`);
  }
}

/** The content of a `KeyValue`. Undefined for a kind of key that only `DEREncodedKeyValue` can hold. */
export function writeKeyValue(publicKey: KeyObject, ds: ElementMaker): Markup | undefined {
  const numbers = (entries: Record<string, Buffer>): Markup[] =>
    Object.entries(entries).map(([name, bytes]) => ds(name, {}, bytes.toString('base64')));
  switch (publicKey.asymmetricKeyType) {
    case 'rsa': {
      const { n = '', e = '' } = publicKey.export({ format: 'jwk' });
      return ds(
        'RSAKeyValue',
        {},
        numbers({ Modulus: Buffer.from(n, 'base64url'), Exponent: Buffer.from(e, 'base64url') }),
      );
    }
    case 'dsa': {
      const { p, q, g, y } = exportDsaKey(publicKey);
      return ds('DSAKeyValue', {}, numbers({ P: p, Q: q, G: g, Y: y }));
    }
    case 'ec': {
      const { curve, point } = exportEcKey(publicKey);
      return element(
        'ECKeyValue',
        { xmlns: DSIG11 },
        element('NamedCurve', { URI: `urn:oid:${curve}` }),
        element('PublicKey', {}, point.toString('base64')),
      );
    }
    default:
      return undefined;
  }
}
