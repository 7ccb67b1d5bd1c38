// What befalls signed documents, each made with a signer that is passed in.
import { createPrivateKey, sign } from 'node:crypto';
import { C14N, DSIG, EXCLUSIVE, MORE, SHA256 } from '../../corpus/templates.js';
import { explain, verify } from '../../dist/modules/index.js';
import { CERT, KEY, readCorpus } from './documents.js';

/** Each level on lines of its own, where there is a `unit`. */
function laidOut([tag, ...children], unit, depth = 0) {
  const gap = (steps) => (unit === undefined ? '' : `\n${unit.repeat(steps)}`);
  const inner = children.map((child) =>
    Array.isArray(child) ? gap(depth + 1) + laidOut(child, unit, depth + 1) : child,
  );
  return `<${tag}>${inner.join('')}${children.some(Array.isArray) ? gap(depth) : ''}</${tag.split(' ')[0]}>`;
}

export function template({
  unit,
  form = EXCLUSIVE,
  uri = '',
  enveloped = true,
  method = 'rsa-sha256',
  note = 'Müller € 5',
  keyInfo = [['ds:X509Data']],
} = {}) {
  const transforms = [...(enveloped ? [`${DSIG}enveloped-signature`] : []), form].map((each) => [
    `ds:Transform Algorithm="${each}"`,
  ]);
  const signature = [
    `ds:Signature xmlns:ds="${DSIG}"`,
    [
      'ds:SignedInfo',
      [`ds:CanonicalizationMethod Algorithm="${form}"`],
      [`ds:SignatureMethod Algorithm="${MORE}${method}"`],
      [
        `ds:Reference URI="${uri}"`,
        ['ds:Transforms', ...transforms],
        [`ds:DigestMethod Algorithm="${SHA256}"`],
        ['ds:DigestValue'],
      ],
    ],
    ['ds:SignatureValue'],
    ['ds:KeyInfo', ...keyInfo],
  ];
  const lines = ['lines Id="lines"', ['line sku="7"', 'bolts'], ['note', note]];
  return laidOut(['order xmlns="urn:order" xmlns:unused="urn:unused" Id="order"', lines, signature], unit);
}

export const withoutDeclaration = (xml) => xml.replace(/^<\?xml.*?\?>\s*/, '').trimEnd();
const inEnvelope = (xml) =>
  `<s:Envelope xmlns:s="urn:soap" xml:lang="en"><s:Body>${withoutDeclaration(xml)}</s:Body></s:Envelope>`;
const stripped = (xml) => xml.replace(/>\s+</g, '><');
const valueIn = (xml) => /(?<=<ds:SignatureValue>)[^<]+/.exec(xml)[0];

function inDer(xml) {
  const raw = Buffer.from(valueIn(xml), 'base64');
  const integer = (bytes) => {
    const digits = bytes.subarray(bytes.findIndex((byte) => byte !== 0));
    const content = Buffer.concat([Buffer.alloc(digits[0] >> 7), digits]);
    return Buffer.concat([Buffer.of(2, content.length), content]);
  };
  const both = Buffer.concat([integer(raw.subarray(0, 32)), integer(raw.subarray(32))]);
  return xml.replace(valueIn(xml), Buffer.concat([Buffer.of(0x30, both.length), both]).toString('base64'));
}

/** As a signer would that states one thing and does another: the change is made, and SignedInfo is signed again. */
export function restated(xml, change) {
  const changed = change(xml);
  const value = sign('sha256', exclusiveSignedInfo(changed), createPrivateKey(readCorpus('keys/rsa.key.pem')));
  return changed.replace(valueIn(changed), value.toString('base64'));
}

/** The exclusive form of a `SignedInfo` from `template`, by the rule of the standard and not by our code. */
const exclusiveSignedInfo = (xml) =>
  /<ds:SignedInfo>.*<\/ds:SignedInfo>/s
    .exec(xml)[0]
    .replace('<ds:SignedInfo>', `<ds:SignedInfo xmlns:ds="${DSIG}">`)
    .replace(/<([\w:]+)([^<>]*)\/>/g, '<$1$2></$1>');

const last = (text, from, to) =>
  text.slice(0, text.lastIndexOf(from)) + to + text.slice(text.lastIndexOf(from) + from.length);

/** `signer(template, keyName)` gives text. `indent` is a formatter. */
export function mishaps(signer, indent) {
  const signed = (options, key = 'rsa') => signer(template(options), key);
  return {
    'indented after signing': {
      make: async () => indent(await signed()),
      kind: 'whitespace',
      says: /indented after signing/,
    },
    'indented anew': {
      make: async () => indent(await signed({ unit: '\t' })),
      kind: 'whitespace',
      says: /anew.*by tabs/,
    },
    'stripped of whitespace': {
      make: async () => stripped(await signed({ unit: '    ' })),
      kind: 'whitespace',
      says: /stripped of whitespace.*4 spaces/,
    },
    'a line break beside the signature': {
      make: async () => (await signed()).replace('<ds:Signature ', '\n<ds:Signature '),
      kind: 'whitespace',
      step: 'reference',
      says: /indented after signing/,
    },
    'CRLF lost': {
      make: async () => (await signed({ note: 'a&#13;\nb' })).replace(/&#(13|xD);/, '\r'),
      kind: 'line-ends',
      says: /signed with CRLF/,
    },
    'carriage returns gained': {
      make: async () => withoutDeclaration(await signed({ unit: '  ' })).replaceAll('\n', '&#13;\n'),
      kind: 'line-ends',
      says: /signed with LF alone/,
    },
    'UTF-8 read as ISO-8859-1': {
      make: async () => Buffer.from(await signed({ note: 'Müller' })).toString('latin1'),
      kind: 'charset',
      says: /as UTF-8 has since been read as (windows-1252|ISO-8859-1)/,
    },
    'the signer read UTF-8 as ISO-8859-1': {
      make: async () => (await signed({ note: 'MÃ¼ller' })).replace('Ã¼', 'ü'),
      kind: 'charset',
      says: /has since been read as UTF-8/,
    },
    'saved as ISO-8859-1 under a declaration of UTF-8': {
      make: async () => Buffer.from(await signed({ note: 'Müller' }), 'latin1'),
      kind: 'charset',
      step: 'reading',
      says: /saved as windows-1252/,
    },
    'saved as UTF-8 under a declaration of UTF-16': {
      make: async () => Buffer.from(`<?xml version="1.0" encoding="UTF-16"?>${withoutDeclaration(await signed())}`),
      kind: 'charset',
      step: 'reading',
      says: /saved as UTF-8/,
    },
    'moved into an envelope': {
      make: async () => inEnvelope(await signed({ form: C14N, uri: '#order' })),
      kind: 'envelope',
      step: 'signature',
      says: /namespaces leak.*xmlns:s, xml:lang/,
    },
    'a whole document moved into an envelope': {
      make: async () => inEnvelope(await signed()),
      kind: 'envelope',
      step: 'reference',
      says: /URI="" meant order/,
    },
    'an ancestor gained a namespace': {
      make: async () =>
        (await signed({ form: C14N, uri: '#lines', enveloped: false })).replace(
          '<order ',
          '<order xmlns:xsi="urn:xsi" ',
        ),
      kind: 'envelope',
      says: /without xmlns:xsi around/,
    },
    'a reference in another form than it declares': {
      make: async () => restated(await signed(), (xml) => last(xml, EXCLUSIVE, C14N)),
      kind: 'canonicalization',
      step: 'reference',
      says: /exc-c14n, where it stands for c14n/,
    },
    'SignedInfo in another form than it declares': {
      make: async () => restated(await signed(), (xml) => xml.replace(EXCLUSIVE, C14N)),
      kind: 'canonicalization',
      step: 'signature',
      says: /exc-c14n, where it stands for c14n/,
    },
    'the enveloped transform not applied': {
      make: () => signed({ enveloped: false }),
      kind: 'enveloped-transform',
      says: /takes in the Signature itself/,
    },
    'the enveloped transform not declared': {
      make: async () =>
        restated(await signed(), (xml) => xml.replace(/<ds:Transform [^>]*enveloped[^>]*(\/>|><\/ds:Transform>)/, '')),
      kind: 'enveloped-transform',
      says: /does not say so/,
    },
    'another key': {
      make: () => signed({ method: 'ecdsa-sha256' }, 'p256'),
      options: { key: readCorpus('keys/p384.cert.pem') },
      kind: 'other-key',
      step: 'signature',
      says: /holds under CN=.*p256.*you gave CN=.*p384/,
    },
    'a key of another kind': {
      make: () => signed(),
      options: { key: CERT },
      kind: 'other-key',
      says: /RSA key SHA256:.*you gave .*EC key SHA256:/,
    },
    'ECDSA in DER': {
      make: async () => inDer(await signed({ method: 'ecdsa-sha256' }, 'p256')),
      options: { key: KEY },
      kind: 'ecdsa-der',
      step: 'signature',
      says: /left in DER/,
    },
  };
}

/** Real changes, which no cause may excuse. */
export function forgeries(signer, indent) {
  const signed = (options) => signer(template(options), 'rsa');
  const changing = (from, to, options) => async () => (await signed(options)).replace(from, to);
  return {
    'a word': changing('bolts', 'nails'),
    'an attribute': changing('sku="7"', 'sku="8"', { unit: '  ' }),
    'a space within text': changing('bolts', 'bo lts'),
    'a letter with an accent': changing('ü', 'ö'),
    'an element added': changing('<note>', '<gift/><note>', { form: C14N, uri: '#order' }),
    'the namespace of the content': changing('urn:order', 'urn:other', { form: C14N }),
    'the digest': changing(/<ds:DigestValue>..../, '<ds:DigestValue>AAAA'),
    'a word, and then indented': async () => indent((await signed()).replace('bolts', 'nails')),
    'a word, and then moved': async () =>
      inEnvelope((await signed({ form: C14N, uri: '#order' })).replace('bolts', 'nails')),
  };
}

export async function assertExplained(t, { make, options, kind, step, says }) {
  const policy = { key: readCorpus('keys/rsa.cert.pem'), partial: true, ...options };
  const document = await make();
  const explanation = await explain(document, policy);
  t.same([...new Set(explanation.causes.map((cause) => cause.kind))], [kind]);
  t.match(explanation.causes[0]?.message, says);
  if (step) t.equal(explanation.step, step);
  await t.rejects(verify(document, policy), { code: explanation.error.code, message: explanation.error.message });
}
