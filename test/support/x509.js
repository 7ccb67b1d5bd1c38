// Certificates, revocation lists and OCSP responses, written without xmlseal and without starting a process.
import { createHash, generateKeyPairSync, sign as signBytes } from 'node:crypto';
import { sign, verify } from '../../dist/modules/index.js';

const DAY = 86_400_000;
const NOW = Math.floor(Date.now() / 1000) * 1000;

export const hex = (text) => Buffer.from(text, 'hex');
export const daysFromNow = (days) => new Date(NOW + days * DAY);

function bigEndian(number) {
  const digits = number.toString(16);
  return hex(digits.length % 2 ? `0${digits}` : digits);
}

/** Parts that are undefined or false are left out. */
export function der(tag, ...parts) {
  const content = Buffer.concat(parts.filter(Boolean));
  const length = bigEndian(content.length);
  return Buffer.concat([Buffer.from(content.length < 128 ? [tag] : [tag, 0x80 + length.length]), length, content]);
}

export const sequence = (...parts) => der(0x30, ...parts);
/** Here, in `time` and in `name`, a Buffer is taken to be encoded already. */
export const integer = (number, tag = 0x02) =>
  Buffer.isBuffer(number) ? number : der(tag, bigEndian(number)[0] > 127 && hex('00'), bigEndian(number));
export const TRUE = hex('0101ff');
export const NULL = hex('0500');

export function oid(text) {
  const [first, second, ...rest] = text.split('.').map(BigInt);
  const base128 = (arc, more = 0) => [...(arc > 127n ? base128(arc >> 7n, 0x80) : []), more | Number(arc & 127n)];
  return der(0x06, Buffer.from([first * 40n + second, ...rest].flatMap((arc) => base128(arc))));
}

/** A BIT STRING with these bits set. */
export function flags(bits, tag = 0x03) {
  const last = Math.max(...bits);
  const bytes = Buffer.alloc((last >> 3) + 1);
  for (const bit of bits) bytes[bit >> 3] |= 0x80 >> (bit & 7);
  return der(tag, Buffer.of(7 - (last & 7)), bytes);
}

function time(days, tag = 0x17) {
  if (Buffer.isBuffer(days)) return days;
  const digits = daysFromNow(days).toISOString();
  return der(tag, Buffer.from(digits.replace(/\.\d+|[-:T]/g, '').slice(tag === 0x17 ? 2 : 0)));
}

export const commonName = (text) => sequence(oid('2.5.4.3'), der(0x0c, Buffer.from(text)));
export const name = (...texts) =>
  sequence(...texts.map((text) => (Buffer.isBuffer(text) ? text : der(0x31, commonName(text)))));
export const directoryName = (...texts) => der(0xa4, name(...texts));
export const uri = (text) => der(0x86, Buffer.from(text));

export const extension = (id, value) => sequence(oid(id), der(0x04, value));
export const critical = (id, value) => sequence(Buffer.isBuffer(id) ? id : oid(id), TRUE, der(0x04, value));
export const UNKNOWN_CRITICAL = critical('1.2.3.4', NULL);
export const [DIGITAL_SIGNATURE, KEY_AGREEMENT, CERT_SIGN, CRL_SIGN] = [0, 4, 5, 6];
export const keyUsage = (...bits) => critical('2.5.29.15', flags(bits));
export const basicConstraints = (pathLength) => critical('2.5.29.19', sequence(TRUE, pathLength));
export const OCSP_SIGNING = extension('2.5.29.37', sequence(oid('1.3.6.1.5.5.7.3.9')));

export const newKeys = () => generateKeyPairSync('ec', { namedCurve: 'P-256' });
const sha1 = (bytes) => createHash('sha1').update(bytes).digest();
const spkiOf = (keys) => keys.publicKey.export({ format: 'der', type: 'spki' });
/** For P-256. */
const keyBitsOf = ({ keys }) => spkiOf(keys).subarray(-65);

const ALGORITHMS = {
  'ec sha256': '1.2.840.10045.4.3.2',
  'ec sha1': '1.2.840.10045.4.1',
  'ec sha512-256': '1.2.3.4.5',
  'dsa sha256': '2.16.840.1.101.3.4.3.2',
};
const algorithmOf = ({ keys }, hash) => sequence(oid(ALGORITHMS[`${keys.publicKey.asymmetricKeyType} ${hash}`]));

function signed(body, signer, hash, ...more) {
  const signature = signBytes(hash === 'sha512-256' ? 'sha256' : hash, body, signer.keys.privateKey);
  return sequence(body, algorithmOf(signer, hash), der(0x03, hex('00'), signature), ...more);
}

export const pem = (bytes, label = 'CERTIFICATE') =>
  `-----BEGIN ${label}-----\n${bytes.toString('base64').replace(/.{1,64}/g, '$&\n')}-----END ${label}-----\n`;

let lastSerial = 0x1000;

/** Without an issuer it is self-signed. `spki` replaces the encoding of its key. */
export function certificate(subject, issuer, options = {}) {
  const { keys = newKeys(), serial = ++lastSerial, from = -10, to = 10, hash = 'sha256', extensions = [] } = options;
  const signer = issuer ?? { subject, keys };
  const identifiers = [
    extension('2.5.29.14', der(0x04, sha1(spkiOf(keys)))),
    extension('2.5.29.35', sequence(der(0x80, sha1(spkiOf(signer.keys))))),
  ];
  const body = sequence(
    der(0xa0, integer(2)),
    integer(serial),
    algorithmOf(signer, hash),
    name(signer.subject),
    sequence(time(from), time(to)),
    name(subject),
    options.spki ?? spkiOf(keys),
    der(0xa3, sequence(...identifiers, ...extensions)),
  );
  return { subject, issuer: signer, keys, serial, der: signed(body, signer, hash) };
}

export function authority(subject, issuer, { extensions = [], usage = [CERT_SIGN, CRL_SIGN], ...options } = {}) {
  const own = [basicConstraints(options.pathLength), keyUsage(...usage)];
  return certificate(subject, issuer, { ...options, extensions: [...own, ...extensions] });
}

export const REASON = { keyCompromise: 1, hold: 6, remove: 8 };

export function entry({ serial }, { reason, since = -2, issuer, extensions = [] } = {}) {
  const all = [
    ...(reason === undefined ? [] : [extension('2.5.29.21', integer(reason, 0x0a))]),
    ...(issuer ? [critical('2.5.29.29', sequence(directoryName(issuer.subject)))] : []),
    ...extensions,
  ];
  return sequence(integer(serial), time(since), all.length > 0 && sequence(...all));
}

/** `base` makes it a delta. `scope` holds the fields of its issuing distribution point. */
export function crl(signer, entries = [], options = {}) {
  const { from = -1, to = 1, number = 1, base, scope, hash = 'sha256', extensions = [] } = options;
  const all = sequence(
    extension('2.5.29.35', sequence(der(0x80, options.keyId ?? sha1(spkiOf(signer.keys))))),
    number !== null && extension('2.5.29.20', integer(number)),
    base !== undefined && critical('2.5.29.27', integer(base)),
    scope && critical('2.5.29.28', sequence(...scope)),
    ...extensions,
  );
  const list = entries.length > 0 && sequence(...entries);
  const head = [integer(1), algorithmOf(signer, hash), name(signer.subject), time(from), to !== null && time(to)];
  return signed(sequence(...head, list, der(0xa0, all)), signer, hash);
}

const HASHES = { sha1: '1.3.14.3.2.26', sha256: '2.16.840.1.101.3.4.2.1', md5: '1.2.840.113549.2.5' };

/** A SingleResponse. */
export function answer({ serial, issuer }, status, options = {}) {
  const { from = -1, to = 1, since = -2, hash = 'sha1', extensions } = options;
  const digest = (bytes) => der(0x04, createHash(hash).update(bytes).digest());
  return sequence(
    sequence(
      sequence(oid(HASHES[hash]), NULL),
      digest(name(issuer.subject)),
      digest(keyBitsOf(issuer)),
      integer(serial),
    ),
    { good: hex('8000'), revoked: der(0xa1, time(since, 0x18)), unknown: hex('8200') }[status],
    time(from, 0x18),
    to !== null && der(0xa0, time(to, 0x18)),
    extensions && der(0xa1, sequence(...extensions)),
  );
}

export const byName = ({ subject }) => der(0xa1, name(subject));
export const byKey = (responder) => der(0xa2, der(0x04, sha1(keyBitsOf(responder))));

export function ocspResponse(signer, answers, options = {}) {
  const { responder = byKey(signer), certificates = [signer.der], extensions, version, hash = 'sha256' } = options;
  const { type = '1.3.6.1.5.5.7.48.1.1', status = hex('0a0100') } = options;
  const body = sequence(
    version && der(0xa0, integer(version)),
    responder,
    time(0, 0x18),
    sequence(...answers),
    extensions && der(0xa1, sequence(...extensions)),
  );
  const basic = signed(body, signer, hash, certificates.length > 0 && der(0xa0, sequence(...certificates)));
  return sequence(status, der(0xa0, sequence(oid(type), der(0x04, basic))));
}

/** A document that the holder of `signer` has signed, whose KeyInfo has these parts, each in DER. */
export async function signedBy(signer, { certificates = [signer.der], crls = [], responses = [], more = '' } = {}) {
  const options = { key: signer.keys.privateKey, keyInfo: 'none', allow: ['legacy'] };
  const algorithm = signer.keys.publicKey.asymmetricKeyType === 'dsa' ? 'dsa-sha256' : undefined;
  const elements = (all, tag, attributes = '') =>
    all.map((bytes) => `<${tag}${attributes}>${bytes.toString('base64')}</${tag}>`).join('');
  const data =
    elements(certificates, 'ds:X509Certificate') +
    elements(crls, 'ds:X509CRL') +
    elements(responses, 'OCSPResponse', ' xmlns="http://www.w3.org/2009/xmldsig11#"');
  const xml = await sign('<r/>', { ...options, algorithm }).text();
  return xml.replace('</ds:SignatureValue>', `$&<ds:KeyInfo>${more}<ds:X509Data>${data}</ds:X509Data></ds:KeyInfo>`);
}

/** `valid`, or the code and the message of the failure. `trust` and `cert` are what `certificate` returns. */
export async function verdictOn(signer, { trust, cert = [], offered, ...options }) {
  const encoded = (all) => all.map((each) => each.der ?? each);
  const xml = await signedBy(signer, offered);
  return verify(xml, { trust: encoded(trust), cert: encoded(cert), ...options }).then(
    () => 'valid',
    (error) => `${error.code}: ${error.message}`,
  );
}

export const VALID = /^valid$/;
export const REVOKED = /^ERR_REVOKED/;
export const unknown = (why = '') => new RegExp(`^ERR_STATUS_UNKNOWN.*${why}`);
export const untrusted = (why = '') => new RegExp(`^ERR_UNTRUSTED.*${why}`);
