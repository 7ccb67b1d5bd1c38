// RFC 5280 §6.1, one rule at a time. test/interop/paths.test.js holds such paths against openssl.
import t from 'tap';
import * as x from '../../support/x509.js';

const { authority, certificate, critical, der, integer, oid, sequence, untrusted, VALID } = x;
const root = authority('root');
const text = (tag) => (value) => der(tag, Buffer.from(value));
const [email, dns] = [text(0x81), text(0x82)];
const address = (bytes) => der(0x87, x.hex(bytes));
const having = (...extensions) => ({ extensions });
const named = (...names) => having(x.extension('2.5.29.17', sequence(...names)));
const subtrees = (tag) => (base) => having(critical('2.5.29.30', sequence(der(tag, sequence(base)))));
const [permitting, excluding] = [subtrees(0xa0), subtrees(0xa1)];
const [A, B, ANY] = ['1.2.1', '1.2.2', '2.5.29.32.0'];
const policy = (id) => x.extension('2.5.29.32', sequence(sequence(oid(id))));
const explicitAfter = (count) => critical('2.5.29.36', sequence(integer(count, 0x80)));
const explicitWithoutMapping = critical('2.5.29.36', sequence(integer(0, 0x80), integer(0, 0x81)));
const inhibitAnyAfter = (count) => critical('2.5.29.54', integer(count));
const A_AS_B = critical('2.5.29.33', sequence(sequence(oid(A), oid(B))));
const [NAME, POLICY] = [untrusted('may not vouch'), untrusted('requires a certificate policy')];
const SAME = { subject: 'ca 0' };

/** The verdict, and then the certificates from below the root down to the signer's. */
const PATHS = {
  'an expired signer': [/^ERR_EXPIRED/, { to: -1 }],
  'an intermediate that is not yet valid': [/^ERR_NOT_YET_VALID/, { from: 1 }, {}],
  'a SHA-1 signature': [/^ERR_NOT_ALLOWED/, { hash: 'sha1' }, {}],
  'an issuer without keyCertSign': [untrusted('may issue'), { usage: [x.CRL_SIGN] }, {}],
  'an issuer without basic constraints': [
    untrusted('may issue'),
    { make: certificate, ...having(x.keyUsage(x.CERT_SIGN)) },
    {},
  ],
  'an issuer that is no CA': [
    untrusted('may issue'),
    { make: certificate, ...having(critical('2.5.29.19', sequence())) },
    {},
  ],
  'a key only for key agreement': [untrusted('key usage'), having(x.keyUsage(x.KEY_AGREEMENT))],
  'a key for non-repudiation': [VALID, having(x.keyUsage(1))],
  'an unknown critical extension': [untrusted('critical'), having(x.UNKNOWN_CRITICAL), {}],
  'a path length that is kept': [VALID, { pathLength: integer(1) }, {}, {}],
  'a path length that is passed': [untrusted('allows only'), { pathLength: integer(0) }, {}, {}],
  'a self-issued step': [VALID, { pathLength: integer(0) }, SAME, {}],

  'a permitted host': [VALID, permitting(dns('a.example')), named(dns('B.a.example'), dns('a.example.'), email('x@y'))],
  'a host that only ends alike': [NAME, permitting(dns('a.example')), named(dns('a.example'), dns('ba.example'))],
  'an excluded host': [NAME, excluding(dns('a.example')), named(dns('b.a.example'))],
  'all hosts excluded': [NAME, excluding(dns('')), named(dns('a.example'))],
  'a host that is not excluded': [VALID, excluding(dns('a.example')), named(dns('b.example'))],
  'a host in the common name': [NAME, permitting(dns('a.example')), { subject: 'b.example' }],
  'the same beside a host name': [
    VALID,
    permitting(dns('a.example')),
    { subject: 'b.example', ...named(dns('a.example')) },
  ],
  'a permitted mailbox': [VALID, permitting(email('x@a.example')), named(email('x@A.example'))],
  'another mailbox': [NAME, permitting(email('x@a.example')), named(email('y@a.example'))],
  'a mailbox below a host': [NAME, permitting(email('a.example')), named(email('x@b.a.example'))],
  'a mailbox that cannot be judged': [NAME, excluding(email('a.example')), named(email('x'))],
  'a permitted URI': [VALID, permitting(x.uri('.example')), named(x.uri('https://x@a.example:8/'))],
  'a URI elsewhere': [NAME, permitting(x.uri('.example')), named(x.uri('https://a.invalid/.example'))],
  'a URI without a host': [NAME, excluding(x.uri('.example')), named(x.uri('urn:x'))],
  'a permitted address': [VALID, permitting(address('c0000200ffffff00')), named(address('c0000209'))],
  'an address outside': [NAME, permitting(address('c0000200ffffff00')), named(address('c0000309'))],
  'an address of the other family': [NAME, permitting(address('00'.repeat(8))), named(address('00'.repeat(16)))],
  'a permitted subject, below a self-issued step': [VALID, permitting(x.directoryName('LEAF')), SAME, {}],
  'an intermediate outside': [NAME, permitting(x.directoryName('leaf')), {}, {}],

  'a required policy that holds': [VALID, having(policy(A), explicitAfter(0)), having(policy(A))],
  'a required policy that does not': [POLICY, having(policy(A), explicitAfter(0)), having(policy(B))],
  'a policy below anyPolicy': [VALID, having(policy(ANY), explicitAfter(0)), having(policy(B))],
  'a policy that is required only later': [VALID, having(explicitAfter(2)), SAME, {}],
  'a policy that is required just in time': [POLICY, having(explicitAfter(2)), {}, {}],
  'a mapped policy': [VALID, having(policy(A), explicitAfter(0), A_AS_B), having(policy(B))],
  'the policy that was mapped away': [POLICY, having(policy(A), explicitAfter(0), A_AS_B), having(policy(A))],
  'a mapping of a policy that does not hold': [
    POLICY,
    having(policy('1.2.3'), explicitAfter(0), A_AS_B),
    having(policy(B)),
  ],
  'a mapping that is inhibited': [
    POLICY,
    having(policy(A), explicitWithoutMapping),
    having(policy(A), A_AS_B),
    having(policy(B)),
  ],
  'anyPolicy in time': [VALID, having(policy(A), explicitAfter(0), inhibitAnyAfter(1)), having(policy(ANY))],
  'anyPolicy too late': [
    POLICY,
    having(policy(A), explicitAfter(0), inhibitAnyAfter(1)),
    having(policy(A)),
    having(policy(ANY)),
  ],
  'anyPolicy in a self-issued step': [
    VALID,
    having(policy(A), explicitAfter(0), inhibitAnyAfter(0)),
    { ...SAME, ...having(policy(ANY)) },
    having(policy(A)),
  ],
};

t.test('a path is judged by each rule', async (t) => {
  for (const [title, [verdict, ...steps]] of Object.entries(PATHS)) {
    const path = [root];
    for (const [index, { make, subject, ...options }] of steps.entries()) {
      const [usualMake, usualSubject] = index + 1 < steps.length ? [authority, `ca ${index}`] : [certificate, 'leaf'];
      path.push((make ?? usualMake)(subject ?? usualSubject, path.at(-1), options));
    }
    t.match(await x.verdictOn(path.at(-1), { trust: [root], cert: path.slice(1, -1) }), verdict, title);
  }
});

t.test('a certificate is valid from its first second to the end of its last', async (t) => {
  const leaf = certificate('leaf', root, { from: -1, to: 1 });
  const at = (days, milliseconds) =>
    x.verdictOn(leaf, { trust: [root], at: new Date(+x.daysFromNow(days) + milliseconds) });
  t.match([await at(-1, -1), await at(-1, 0)], [/^ERR_NOT_YET_VALID/, VALID]);
  t.match([await at(1, 999), await at(1, 1000)], [VALID, /^ERR_EXPIRED/]);
});
