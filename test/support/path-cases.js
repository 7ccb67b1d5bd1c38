// Edges of RFC 5280 §4.2.1.10, §6.1 and §7.1.
import * as x from './x509.js';

const { authority, certificate, critical, der, hex, integer, oid, sequence, untrusted, uri, VALID } = x;
const text = (tag) => (value) => der(tag, Buffer.from(value));
const [email, dns, utcTime, generalizedTime] = [0x81, 0x82, 0x17, 0x18].map(text);
const having = (...extensions) => ({ extensions });
const named = (...names) => having(x.extension('2.5.29.17', sequence(...names)));
const subtrees = (tag) => (base, bound) => having(critical('2.5.29.30', sequence(der(tag, sequence(base, bound)))));
const [permitting, excluding] = [subtrees(0xa0), subtrees(0xa1)];
const attribute = (value, type = '2.5.4.3') => sequence(oid(type), value);
const relative = (value, type) => der(0x31, attribute(value, type));
const universal = (ascii) => relative(der(0x1c, Buffer.from(ascii.replace(/./g, '\0\0\0$&'))));
const mailbox = (address) => ({ subject: relative(text(0x16)(address), '1.2.840.113549.1.9.1') });
const [A, B, C, ANY] = ['1.2.1', '1.2.2', '1.2.3', '2.5.29.32.0'];
const policy = (...ids) => x.extension('2.5.29.32', sequence(...ids.map((id) => sequence(oid(id)))));
const mapping = (...pairs) => critical('2.5.29.33', sequence(...pairs.map((pair) => sequence(...pair.map(oid)))));
const explicit = (after, inhibitMappingAfter) =>
  critical(
    '2.5.29.36',
    sequence(integer(after, 0x80), inhibitMappingAfter !== undefined && integer(inhibitMappingAfter, 0x81)),
  );
const inhibitAny = (after) => critical('2.5.29.54', integer(after));
const selfIssued = (options) => ({ subject: 'ca 0', ...options });
const [NAME, POLICY] = [untrusted('has a name'), untrusted('requires a certificate policy')];
const [BANK, HOST] = [excluding(x.directoryName('Bank')), 'bad.example'];

/** In each table: the verdict, and then the certificates from below the root down to the signer's. */
export const AS_IN_OPENSSL = {
  'an excluded name as a UniversalString': [NAME, BANK, { subject: universal('BANK') }],
  'a permitted name as a UniversalString': [VALID, permitting(x.directoryName('Bank')), { subject: universal('bank') }],
  'another name as a UniversalString': [VALID, BANK, { subject: universal('Shop') }],
  'an excluded name as a BMPString': [NAME, BANK, { subject: relative(text(0x1e)('\0B\0a\0n\0k')) }],
  'a dotless i, which is another letter': [VALID, excluding(x.directoryName('ti')), { subject: 'tı' }],
  'an excluded mailbox in the subject': [NAME, excluding(email(HOST)), mailbox(`a@${HOST}`)],
  'a permitted mailbox in the subject': [VALID, permitting(email('.example')), mailbox(`a@${HOST}`)],
  'a wildcard in a permitted domain': [VALID, permitting(dns(HOST)), named(dns(`*.${HOST}`))],
  'a wildcard wider than the permitted host': [NAME, permitting(dns(`a.${HOST}`)), named(dns(`*.${HOST}`))],
  'a wildcard that cannot reach the excluded host': [VALID, excluding(dns(`a.b.${HOST}`)), named(dns(`*.${HOST}`))],
  'a subtree with a minimum': [NAME, permitting(dns(HOST), integer(1, 0x80)), named(dns(HOST))],
  'a subtree with a maximum': [NAME, excluding(dns(HOST), integer(0, 0x81)), named(dns('a.example'))],
  'a minimum of zero': [VALID, permitting(dns(HOST), integer(0, 0x80)), named(dns(HOST))],
  'a maximum for a form that does not appear': [VALID, permitting(uri(HOST), integer(1, 0x81)), named(dns(HOST))],
  'a form that is not supported': [NAME, excluding(der(0x88, hex('2a03'))), named(der(0x88, hex('2a04')))],
  'a self-issued signer outside the subtree': [NAME, permitting(x.directoryName('leaf')), selfIssued()],
  'subtrees that do not intersect': [NAME, permitting(dns('a.example')), permitting(dns(HOST)), named(dns(HOST))],

  'an issuer spelt in another case and spacing': [VALID, { subject: 'The CA' }, { issuerName: ' the   ca ' }],
  'an issuer spelt as a UniversalString': [VALID, { subject: 'CA' }, { issuerName: universal('ca') }],
  'an issuer with a space left out': [untrusted('does not chain'), { subject: 'The CA' }, { issuerName: 'TheCA' }],
  'a path length after a self-issued step': [
    untrusted('allows only'),
    { pathLength: integer(0) },
    selfIssued(),
    {},
    {},
  ],
  'a path length that a later CA would raise': [
    untrusted('allows only'),
    { pathLength: integer(1) },
    { pathLength: integer(5) },
    {},
    {},
  ],
  'a signer that is a CA, after the last intermediate': [
    VALID,
    { pathLength: integer(0) },
    having(x.basicConstraints()),
  ],

  'the earliest UTCTime and the last': [VALID, { from: utcTime('500101000000Z'), to: utcTime('491231235959Z') }],
  'a UTCTime that ends in 1950': [/^ERR_EXPIRED/, { from: utcTime('500101000000Z'), to: utcTime('501231235959Z') }],
  'a GeneralizedTime without an end': [
    VALID,
    { from: generalizedTime('19490101000000Z'), to: generalizedTime('99991231235959Z') },
  ],
  'a GeneralizedTime that starts in 2050': [
    /^ERR_NOT_YET_VALID/,
    { from: generalizedTime('20500101000000Z'), to: generalizedTime('20510101000000Z') },
  ],

  'a policy mapped to two': [VALID, having(policy(A), explicit(0), mapping([A, B], [A, C])), having(policy(C))],
  'a policy mapped twice': [
    VALID,
    having(policy(A), explicit(0), mapping([A, B])),
    having(policy(B), mapping([B, C])),
    having(policy(C)),
  ],
  'mappings of one CA, which do not chain': [
    POLICY,
    having(policy(A), explicit(0), mapping([A, B], [B, C])),
    having(policy(C)),
  ],
  'a mapping of anyPolicy': [untrusted('anyPolicy'), having(policy(ANY), mapping([ANY, B])), having(policy(B))],
  'a mapping after a self-issued step that does not count': [
    VALID,
    having(policy(A), explicit(0, 1)),
    selfIssued(having(policy(A))),
    having(policy(A), mapping([A, B])),
    having(policy(B)),
  ],
  'a mapping in a self-issued step after it is inhibited': [
    POLICY,
    having(policy(A), explicit(0, 0)),
    selfIssued(having(policy(A), mapping([A, B]))),
    having(policy(B)),
  ],
  'anyPolicy after a self-issued step that does not count': [
    VALID,
    having(policy(A), explicit(0), inhibitAny(1)),
    selfIssued(having(policy(A))),
    having(policy(ANY)),
  ],
  'anyPolicy in a self-issued signer': [
    POLICY,
    having(policy(A), explicit(0), inhibitAny(0)),
    selfIssued(having(policy(ANY))),
  ],
  'a signer that requires a policy of its own path': [POLICY, {}, having(policy(A), explicit(0))],
  'a requirement that a later CA would put off': [POLICY, having(explicit(2)), having(explicit(9)), {}],
};

/** OpenSSL compares these byte for byte, or reads them in its own way. */
export const BY_THE_STANDARD = {
  // §6.1.5 (a) makes no exception for it.
  'a self-issued signer, which counts towards a required policy': [POLICY, having(explicit(1)), selfIssued()],
  'an empty subtree of mailboxes': [NAME, excluding(email('')), named(email(`a@${HOST}`))],
  'a NUL in a mailbox': [NAME, excluding(email(HOST)), named(email(`a@${HOST}\0.a.example`))],
  'another mailbox than the excluded one': [VALID, excluding(email(`a@${HOST}`)), named(email(`b@${HOST}`))],
  'a DNS subtree with a leading dot': [NAME, excluding(dns('.example')), named(dns(HOST))],
  'an address range of no known length': [
    NAME,
    excluding(der(0x87, Buffer.alloc(4))),
    named(der(0x87, Buffer.alloc(4))),
  ],
  'a directory name in pieces': [NAME, BANK, named(x.directoryName(relative(der(0x2c, text(0x04)('Bank'))), 'a'))],
  'a name that only looks like hex': [VALID, BANK, { subject: '#2c00' }],
  'an empty relative name in a subtree': [NAME, excluding(x.directoryName(der(0x31), 'leaf')), {}],
  'a name that shares only its start': [NAME, permitting(x.directoryName('leaf', 'a')), {}],
  'a soft hyphen': [NAME, BANK, { subject: 'Ba\u00adnk' }],
  'other characters that map to nothing': [NAME, BANK, { subject: '\ufeffB\u200ba\u034fn\ufe0fk\0\u2060' }],
  'other spaces': [NAME, excluding(x.directoryName('a b')), { subject: 'a\u0085\u2028b\u00a0' }],
  'full case folding': [NAME, excluding(x.directoryName('STRASSE ΟΣΑ ΟΣ')), { subject: 'Straße οςα οσ' }],
  'an empty relative name before an excluded one': [NAME, BANK, named(x.directoryName(der(0x31), 'Bank'))],
  'a trailing dot on a URI': [NAME, excluding(uri(HOST)), named(uri(`https://${HOST}./`))],
  'a trailing dot on a URI subtree': [NAME, excluding(uri('.example.')), named(uri(`https://${HOST}/`))],
  'a trailing dot on a mailbox': [NAME, excluding(email(HOST)), named(email(`a@${HOST}.`))],
  'a trailing dot on a mailbox subtree': [NAME, excluding(email(`a@${HOST}.`)), named(email(`a@${HOST}`))],
  'trailing dots on a DNS name': [NAME, excluding(dns(HOST)), named(dns(`${HOST}..`))],
  'a trailing dot on a DNS subtree': [NAME, excluding(dns(`${HOST}.`)), named(dns(`a.${HOST}`))],
  'a trailing dot on a permitted subtree': [VALID, permitting(dns(`${HOST}.`)), named(dns(HOST))],
  'a trailing dot in the common name': [NAME, excluding(dns(HOST)), { subject: `${HOST}.` }],
  'a wildcard over an excluded host': [NAME, excluding(dns(`a.${HOST}`)), named(dns(`*.${HOST}`))],
  'a wildcard in the common name': [NAME, excluding(dns(`a.${HOST}`)), { subject: `*.${HOST}` }],
  'a NUL in a DNS name': [NAME, excluding(dns(HOST)), named(dns(`${HOST}\0.a.example`))],
  'a DNS name in pieces': [NAME, excluding(dns(HOST)), named(der(0xa2, text(0x04)(HOST)))],
  'a quoted local part': [NAME, excluding(email(`a@${HOST}`)), named(email(`"a"@${HOST}`))],
  'a URI with an IPv4 address': [NAME, excluding(uri(HOST)), named(uri('https://192.0.2.1/'))],
  'a URI with an address in hex': [NAME, excluding(uri(HOST)), named(uri('https://0xC0000201./'))],
  'a URI with an IPv6 address': [NAME, excluding(uri(HOST)), named(uri('https://[2001:db8::1]/'))],
  'a URI with two user parts': [NAME, excluding(uri(HOST)), named(uri(`https://a.example:x@y@${HOST}/`))],
  'a URI with a backslash': [NAME, excluding(uri(HOST)), named(uri(`https://${HOST}\\@a.example/`))],
  'a URI whose host only begins with a number': [VALID, excluding(uri(HOST)), named(uri('https://1.example:8/'))],
  'an address of no known length': [NAME, excluding(der(0x87, Buffer.alloc(8))), named(der(0x87, Buffer.alloc(5)))],
};

export const root = authority('root');

export function pathOf(steps) {
  const path = [root];
  for (const [index, { subject, issuerName, ...options }] of steps.entries()) {
    const [make, usualSubject] = index + 1 < steps.length ? [authority, `ca ${index}`] : [certificate, 'leaf'];
    const issuer = { ...path.at(-1), ...(issuerName && { subject: issuerName }) };
    path.push(make(subject ?? usualSubject, issuer, options));
  }
  return { leaf: path.at(-1), cert: path.slice(1, -1) };
}

const numbered = (digits) => certificate('leaf', root, { serial: der(0x02, hex(digits)) });
const listing = (digits) => [x.crl(root, [x.entry({ serial: der(0x02, hex(digits)) })])];
const LONG = '7f'.repeat(19);
const newRoot = authority('root');
const newWithOld = authority('root', root, { keys: newRoot.keys });
const oldWithNew = authority('root', newRoot, { keys: root.keys });
const [underOld, underNew] = [certificate('leaf', root), certificate('leaf', newRoot)];
const [toNew, toOld] = [
  { leaf: underNew, cert: [newWithOld] },
  { leaf: underOld, cert: [oldWithNew], trust: [newRoot] },
];

/** The verdict and the settings. The status of every certificate below the root is required. */
export const REVOCATIONS = {
  'a negative serial number': [x.REVOKED, { leaf: numbered('ff'), crl: listing('ff') }],
  'its positive twin': [VALID, { leaf: numbered('00ff'), crl: listing('ff') }],
  'a serial number of zero': [x.REVOKED, { leaf: numbered('00'), crl: listing('00') }],
  'a serial number of 20 bytes': [x.REVOKED, { leaf: numbered(`${LONG}01`), crl: listing(`${LONG}01`) }],
  'one that differs in the last byte': [VALID, { leaf: numbered(`${LONG}02`), crl: listing(`${LONG}01`) }],
  'a list until 2050': [VALID, { leaf: underOld, crl: [x.crl(root, [], { to: generalizedTime('20500101000000Z') })] }],
  'a list until 1999': [
    x.unknown('out of date'),
    { leaf: underOld, crl: [x.crl(root, [], { from: utcTime('980101000000Z'), to: utcTime('990101000000Z') })] },
  ],
  'new with old': [VALID, { ...toNew, crl: [x.crl(root), x.crl(newRoot)] }],
  'new with old, revoked': [x.REVOKED, { ...toNew, crl: [x.crl(root, [x.entry(newWithOld)]), x.crl(newRoot)] }],
  'old with new': [VALID, { ...toOld, crl: [x.crl(newRoot)] }],
  'old with new, and a revoked signer': [x.REVOKED, { ...toOld, crl: [x.crl(newRoot, [x.entry(underOld)])] }],
};
