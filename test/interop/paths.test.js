// One case for each rule of RFC 5280, on which our verdict must be that of `openssl verify`.
import { writeFileSync } from 'node:fs';
import t from 'tap';
import { verify } from '../../dist/modules/index.js';
import { CA, createPki } from '../support/pki.js';
import { scratchFolder } from '../support/streams.js';

const path = scratchFolder(t);
const pki = createPki(path);
const pems = (names) => names.map((name) => pki.read(`${name}.pem`));
const RSA = ['-algorithm', 'RSA'];

pki.issue('root', undefined, { extensions: CA });
pki.issue('ca', 'root', { extensions: CA });

async function agree(t, leaf, code, { roots = ['root'], others = [], crls = [] }) {
  writeFileSync(path('roots'), Buffer.concat(pems(roots)));
  const flags = [
    ...others.flatMap((name) => ['-untrusted', `${name}.pem`]),
    ...crls.flatMap((file) => ['-crl_check_all', '-CRLfile', file]),
  ];
  const strictly = [
    '-partial_chain',
    '-purpose',
    'smimesign',
    '-auth_level',
    '2',
    '-policy_check',
    '-policy',
    '2.5.29.32.0',
  ];
  t.equal(pki.accepts(...strictly, '-CAfile', 'roots', ...flags, `${leaf}.pem`), code === undefined, 'openssl');
  const status = crls.length > 0 && { crl: crls.map(pki.read), requireStatus: 'chain' };
  const ours = verify(await pki.signedBy(leaf, { allow: ['legacy'] }), {
    trust: pems(roots),
    cert: pems(others),
    ...status,
  });
  t.equal(
    await ours.then(
      () => undefined,
      (error) => error.code,
    ),
    code,
    'xmlseal',
  );
}

const constrained = (constraint) => ({ extensions: [...CA, `nameConstraints=critical,${constraint}`] });
const named = (name) => ({ extensions: [`subjectAltName=${name}`] });
const explicit = (...more) => ({
  extensions: [...CA, 'certificatePolicies=1.2.3.1', 'policyConstraints=critical,requireExplicitPolicy:0', ...more],
});
const under = (policy) => ({ extensions: [`certificatePolicies=${policy}`] });

/** The expected code, and then the certificates from below the root down to the signer's. */
const CHAINS = {
  'a direct certificate': [undefined, {}],
  'two intermediates': [undefined, { extensions: CA }, { extensions: CA }, {}],
  'a signer that says it is a CA': [undefined, { extensions: ['basicConstraints=CA:TRUE'] }],
  'Ed25519 and RSA-PSS issuers': [
    undefined,
    { extensions: CA, key: ['-algorithm', 'ED25519'] },
    { extensions: CA, key: RSA },
    { flags: ['-sigopt', 'rsa_padding_mode:pss'] },
  ],
  'an expired signer': ['ERR_EXPIRED', { from: -9, to: -1 }],
  'an expired intermediate': ['ERR_EXPIRED', { extensions: CA, from: -9, to: -1 }, {}],
  'a signer that is not yet valid': ['ERR_NOT_YET_VALID', { from: 1 }],
  'an issuer that is no CA': ['ERR_UNTRUSTED', { extensions: ['basicConstraints=CA:FALSE'] }, {}],
  'an issuer without basic constraints': ['ERR_UNTRUSTED', { extensions: ['keyUsage=keyCertSign'] }, {}],
  'an issuer without keyCertSign': ['ERR_UNTRUSTED', { extensions: [CA[0], 'keyUsage=digitalSignature'] }, {}],
  'a path length that is kept': [
    undefined,
    { extensions: ['basicConstraints=CA:TRUE,pathlen:1'] },
    { extensions: CA },
    {},
  ],
  'a path length that is passed': [
    'ERR_UNTRUSTED',
    { extensions: ['basicConstraints=CA:TRUE,pathlen:0'] },
    { extensions: CA },
    {},
  ],
  'a self-issued step that does not count': [
    undefined,
    { extensions: ['basicConstraints=CA:TRUE,pathlen:0'], subject: '/CN=same' },
    { extensions: [...CA, 'authorityKeyIdentifier=keyid'], subject: '/CN=same' },
    { extensions: ['authorityKeyIdentifier=keyid'] },
  ],
  'a key for non-repudiation': [undefined, { extensions: ['keyUsage=nonRepudiation'] }],
  'a key only for key agreement': ['ERR_UNTRUSTED', { extensions: ['keyUsage=keyAgreement'] }],
  'an unknown extension': [undefined, { extensions: ['1.2.3.4=ASN1:NULL'] }],
  'an unknown critical extension': ['ERR_UNTRUSTED', { extensions: ['1.2.3.4=critical,ASN1:NULL'] }],
  'the same in an intermediate': ['ERR_UNTRUSTED', { extensions: [...CA, '1.2.3.4=critical,ASN1:NULL'] }, {}],
  'a permitted host': [undefined, constrained('permitted;DNS:example.org'), named('DNS:A.Example.org')],
  'a host that only ends alike': [
    'ERR_UNTRUSTED',
    constrained('permitted;DNS:example.org'),
    named('DNS:badexample.org'),
  ],
  'an excluded host': [
    'ERR_UNTRUSTED',
    constrained('excluded;DNS:a.example.org'),
    named('DNS:b.example.org,DNS:x.a.example.org'),
  ],
  'a host in the common name': [
    'ERR_UNTRUSTED',
    constrained('permitted;DNS:example.org'),
    { subject: '/CN=example.com' },
  ],
  'a permitted mailbox': [undefined, constrained('permitted;email:example.org'), named('email:a@example.org')],
  'a mailbox in the subject': [
    'ERR_UNTRUSTED',
    constrained('permitted;email:.example.org'),
    { subject: '/CN=a/emailAddress=a@example.org' },
  ],
  'a permitted URI': [undefined, constrained('permitted;URI:.example.org'), named('URI:https://a.example.org:8/x')],
  'a URI elsewhere': [
    'ERR_UNTRUSTED',
    constrained('permitted;URI:.example.org'),
    named('URI:https://example.com/.example.org'),
  ],
  'a permitted address': [undefined, constrained('permitted;IP:192.0.2.0/255.255.255.0'), named('IP:192.0.2.9')],
  'an address outside': [
    'ERR_UNTRUSTED',
    constrained('permitted;IP:192.0.2.0/255.255.255.0'),
    named('IP:198.51.100.9'),
  ],
  'a permitted subject': [undefined, constrained('permitted;dirName:subject'), { subject: '/C=DE/O= EXAMPLE/CN=a' }],
  'a subject outside, two steps down': [
    'ERR_UNTRUSTED',
    constrained('permitted;dirName:subject'),
    { extensions: CA, subject: '/C=DE/O=Example/CN=b' },
    { subject: '/C=DE/O=Other' },
  ],
  'a required policy that holds': [undefined, explicit(), under('1.2.3.1')],
  'a required policy that does not': ['ERR_UNTRUSTED', explicit(), under('1.2.3.2')],
  'a mapped policy': [undefined, explicit('policyMappings=1.2.3.1:1.2.3.2'), under('1.2.3.2')],
  'anyPolicy where it is inhibited': ['ERR_UNTRUSTED', explicit('inhibitAnyPolicy=0'), under('2.5.29.32.0')],
  'a SHA-1 signature': ['ERR_NOT_ALLOWED', { digest: 'sha1' }],
  'a short issuing key': ['ERR_NOT_ALLOWED', { extensions: CA, key: [...RSA, '-pkeyopt', 'rsa_keygen_bits:1024'] }, {}],
};

for (const [number, [title, [code, ...chain]]] of Object.entries(CHAINS).entries()) {
  t.test(title, (t) => {
    const names = chain.map((_, step) => `c${number}-${step}`);
    for (const [step, name] of names.entries()) pki.issue(name, names[step - 1] ?? 'root', chain[step]);
    return agree(t, names.at(-1), code, { others: names.slice(0, -1).reverse() });
  });
}

t.test('roots and intermediates that are missing, false or out of date', async (t) => {
  pki.issue('leaf', 'ca');
  pki.issue('false-root', undefined, { extensions: CA, subject: '/CN=root' });
  pki.issue('old-root', undefined, { extensions: CA, subject: '/CN=root', sameKeyAs: 'root', from: -9, to: -1 });
  await agree(t, 'leaf', 'ERR_UNTRUSTED', {});
  await agree(t, 'leaf', 'ERR_UNTRUSTED', { roots: ['false-root'], others: ['ca', 'root'] });
  await agree(t, 'leaf', 'ERR_EXPIRED', { roots: ['old-root'], others: ['ca'] });
  await agree(t, 'leaf', undefined, { roots: ['old-root', 'root'], others: ['ca'] });
  await agree(t, 'leaf', undefined, { roots: ['ca'] });
});

t.test('cross-signed and renewed intermediates', async (t) => {
  pki.issue('other-root', undefined, { extensions: CA });
  pki.issue('cross', 'other-root', { extensions: CA, subject: '/CN=root', sameKeyAs: 'root' });
  pki.issue('cross-back', 'root', { extensions: CA, subject: '/CN=other-root', sameKeyAs: 'other-root' });
  pki.issue('old-ca', 'root', { extensions: CA, subject: '/CN=ca', sameKeyAs: 'ca', from: -9, to: -1 });
  await agree(t, 'leaf', undefined, { roots: ['other-root'], others: ['cross-back', 'cross', 'old-ca', 'ca'] });
  await agree(t, 'leaf', 'ERR_UNTRUSTED', { roots: ['false-root'], others: ['cross-back', 'cross', 'ca'] });
});

t.test('revocation lists', async (t) => {
  const scope = (uri) => ['issuingDistributionPoint=critical,@point', '[point]', `fullname=URI:${uri}`];
  pki.issue('revoked', 'ca');
  pki.issue('scoped', 'ca', { extensions: ['crlDistributionPoints=URI:http://crl.invalid/1'] });
  pki.issue('false-ca', 'false-root', { extensions: CA, subject: '/CN=ca' });
  pki.revoke('revoked', 'ca');
  pki.crl('root.crl', 'root');
  const lists = {
    good: {},
    stale: { from: -9, to: -1 },
    early: { from: 1, to: 2 },
    odd: { extensions: ['1.2.3.4=critical,ASN1:NULL'] },
    one: { extensions: scope('http://crl.invalid/1') },
    two: { extensions: scope('http://crl.invalid/2') },
  };
  for (const [file, settings] of Object.entries(lists)) pki.crl(file, 'ca', settings);
  pki.crl('forged', 'false-ca');
  const withList = (leaf, file, code) => agree(t, leaf, code, { others: ['ca'], crls: ['root.crl', file] });
  await withList('leaf', 'good', undefined);
  await withList('revoked', 'good', 'ERR_REVOKED');
  await withList('scoped', 'one', undefined);
  for (const file of ['stale', 'early', 'odd', 'forged', 'two', 'root.crl'])
    await withList('scoped', file, 'ERR_STATUS_UNKNOWN');
  pki.revoke('ca', 'root');
  pki.crl('root.crl', 'root');
  await withList('leaf', 'good', 'ERR_REVOKED');
});
