// One case for each step of RFC 5280 §6.3.3. Every certificate below the root must be known not to be revoked.
import * as x from './x509.js';

const { authority, certificate, crl, der, directoryName, entry, REASON, REVOKED, sequence, unknown, VALID } = x;

export const root = authority('root');
export const otherRoot = authority('other root');
export const ca = authority('ca', root);
export const rootCrl = crl(root);

const fullName = (...names) => der(0xa0, der(0xa0, ...names));
const relativeName = (text) => der(0xa0, der(0xa1, x.commonName(text)));
const crlIssuer = (subject) => der(0xa2, directoryName(subject));
export const points = (...all) => x.extension('2.5.29.31', sequence(...all.map((fields) => sequence(...fields))));
export const [ONE, TWO] = ['1', '2'].map((path) => fullName(x.uri(`http://crl.invalid/${path}`)));
export const [ONLY_USERS, ONLY_CAS, INDIRECT, ONLY_ATTRIBUTES] = ['81', '82', '84', '85'].map((tag) =>
  x.hex(`${tag}01ff`),
);
const [COMPROMISE, OTHERS] = [
  [1, 2],
  [3, 4, 5, 6, 7, 8],
];
const only = (reasons) => x.flags(reasons, 0x83);
const leafWith = (...all) => certificate('leaf', ca, { extensions: [points(...all)] });
export const crlSigner = (subject, issuer, { extensions = [], ...options } = {}) =>
  certificate(subject, issuer, { ...options, extensions: [x.keyUsage(x.CRL_SIGN), ...extensions] });

const FRESHEST = x.extension('2.5.29.46', sequence(sequence(ONE)));
export const leaf = certificate('leaf', ca, { extensions: [FRESHEST] });
const secondKey = crlSigner('ca', root);
const foreignKey = crlSigner('ca', otherRoot);
const expiredKey = crlSigner('ca', root, { to: -1 });
const signingKey = certificate('ca', root, { extensions: [x.keyUsage(x.DIGITAL_SIGNATURE)] });
const noCrlSign = authority('ca', root, { usage: [x.CERT_SIGN] });
const newKey = authority('ca', ca);
const underNewKey = certificate('leaf', newKey);
const service = crlSigner('service', root);
const delegated = leafWith([crlIssuer('service')]);
const ownService = crlSigner('service', ca, { extensions: [points([crlIssuer('service')])] });
const indirect = (entries, scope = []) => crl(service, entries, { scope: [...scope, INDIRECT] });
const STRANGER = { serial: 1 };
const held = entry(leaf, { reason: REASON.hold });
const removed = entry(leaf, { reason: REASON.remove });
const delta = (entries, options) => crl(ca, entries, { number: 5, base: 1, ...options });

/**
 * The verdict, the lists besides the root's, and what differs from the usual path. `openssl` says why `openssl verify`
 * is no judge of a case.
 */
export const CRL_CASES = {
  'a list without the certificate': [VALID, [crl(ca, [entry(STRANGER)])]],
  'a list with the certificate': [REVOKED, [crl(ca, [entry(leaf)])]],
  'a serial number that only begins alike': [VALID, [crl(ca, [entry({ serial: leaf.serial * 256 })])]],
  'no list': [unknown('no current'), []],
  'a list that is out of date': [unknown('out of date'), [crl(ca, [], { from: -3, to: -1 })]],
  'a list that is not yet valid': [unknown('not valid before'), [crl(ca, [], { from: 1, to: 2 })]],
  'an unknown critical extension': [unknown('critical'), [crl(ca, [], { extensions: [x.UNKNOWN_CRITICAL] })]],
  'an unknown critical extension on another entry': [
    unknown('critical'),
    [crl(ca, [entry(STRANGER, { extensions: [x.UNKNOWN_CRITICAL] })])],
  ],
  'an issuer without cRLSign': [
    unknown('key usage'),
    [crl(noCrlSign)],
    { leaf: certificate('leaf', noCrlSign), cert: [noCrlSign] },
  ],

  'another key of the CA': [VALID, [crl(secondKey)], { cert: [ca, secondKey] }],
  'another key that revokes': [REVOKED, [crl(secondKey, [entry(leaf)])], { cert: [ca, secondKey] }],
  'another key without its certificate': [unknown('add it to cert'), [crl(secondKey)]],
  'a key that is not the certified one': [unknown('not signed'), [crl(foreignKey)], { cert: [ca, secondKey] }],
  'another key under another root': [
    unknown('not signed'),
    [crl(foreignKey), crl(otherRoot)],
    { cert: [ca, foreignKey], trust: [root, otherRoot] },
  ],
  'another key that has expired': [unknown('expired'), [crl(expiredKey)], { cert: [ca, expiredKey] }],
  'another key without cRLSign': [unknown('not signed'), [crl(signingKey)], { cert: [ca, signingKey] }],
  'another key that is revoked': [
    unknown('was revoked'),
    [crl(secondKey)],
    { cert: [ca, secondKey], rootCrl: crl(root, [entry(secondKey)]) },
  ],
  'the old key for a certificate of the new': [VALID, [crl(ca)], { leaf: underNewKey, cert: [ca, newKey] }],
  'the old key revoking a certificate of the new': [
    REVOKED,
    [crl(ca, [entry(underNewKey)])],
    { leaf: underNewKey, cert: [ca, newKey] },
  ],
  'a new key that vouches for itself': [
    unknown('no current'),
    [crl(newKey)],
    { leaf: underNewKey, cert: [ca, newKey] },
  ],

  'the same distribution point': [VALID, [crl(ca, [], { scope: [ONE] })], { leaf: leafWith([TWO], [ONE]) }],
  'another distribution point': [
    unknown('another distribution'),
    [crl(ca, [], { scope: [TWO] })],
    { leaf: leafWith([ONE]) },
  ],
  'a relative name in the certificate': [
    VALID,
    [crl(ca, [], { scope: [fullName(directoryName('ca', 'PART'))] })],
    { leaf: leafWith([relativeName('part')]) },
  ],
  'a relative name in the list': [
    VALID,
    [crl(ca, [], { scope: [relativeName('part')] })],
    { leaf: leafWith([fullName(directoryName('ca', 'part'))]) },
  ],
  'relative names that differ': [
    unknown('another distribution'),
    [crl(ca, [], { scope: [relativeName('a')] })],
    { leaf: leafWith([relativeName('b')]) },
  ],
  "a point with the issuer's own name": [
    VALID,
    [crl(ca, [], { scope: [fullName(directoryName('ca'))] })],
    { openssl: 'it lacks the last paragraph of §6.3.3' },
  ],
  "a point with the issuer's alternative name": [
    VALID,
    [crl(ca, [], { scope: [fullName(x.uri('urn:ca'))] })],
    {
      leaf: certificate('leaf', ca, { extensions: [x.extension('2.5.29.18', sequence(x.uri('urn:ca')))] }),
      openssl: 'it lacks the last paragraph of §6.3.3',
    },
  ],
  'a list for users': [
    VALID,
    [crl(ca, [], { scope: [ONLY_USERS] })],
    { rootCrl: crl(root, [], { scope: [ONLY_CAS] }) },
  ],
  'a list for CAs': [unknown('no current'), [crl(ca, [], { scope: [ONLY_CAS] })]],
  'a list for users, for a CA': [unknown('no current'), [crl(ca)], { rootCrl: crl(root, [], { scope: [ONLY_USERS] }) }],
  'a list for attribute certificates': [unknown('no current'), [crl(ca, [], { scope: [ONLY_ATTRIBUTES] })]],

  'lists that share the reasons': [VALID, [COMPROMISE, OTHERS].map((each) => crl(ca, [], { scope: [only(each)] }))],
  'lists that leave a reason out': [
    unknown('some reasons'),
    [COMPROMISE, OTHERS.slice(0, -1)].map((each) => crl(ca, [], { scope: [only(each)] })),
  ],
  'a list for some reasons that revokes': [REVOKED, [crl(ca, [entry(leaf)], { scope: [only(COMPROMISE)] })]],
  'points that share the reasons': [
    VALID,
    [ONE, TWO].map((point) => crl(ca, [], { scope: [point] })),
    { leaf: leafWith([ONE, x.flags(COMPROMISE, 0x81)], [TWO, x.flags(OTHERS, 0x81)]) },
  ],
  'a point for some reasons': [
    unknown('some reasons'),
    [crl(ca, [], { scope: [ONE] })],
    { leaf: leafWith([ONE, x.flags(COMPROMISE, 0x81)]) },
  ],

  ...Object.fromEntries(
    Object.entries({
      'an indirect list': [VALID, [indirect([])]],
      'an indirect list that revokes': [REVOKED, [indirect([entry(delegated, { issuer: ca })])]],
      'an issuer named by an earlier entry': [REVOKED, [indirect([entry(STRANGER, { issuer: ca }), entry(delegated)])]],
      "the serial number under the list's own issuer": [
        VALID,
        [indirect([entry(delegated), entry(STRANGER, { issuer: ca })])],
      ],
      'the serial number under a later issuer': [
        VALID,
        [indirect([entry(STRANGER, { issuer: ca }), entry({ serial: 2 }, { issuer: otherRoot }), entry(delegated)])],
      ],
      'a list of the cRLIssuer that is not indirect': [unknown('no current'), [crl(service)]],
      'an indirect list that the certificate does not name': [unknown('no current'), [indirect([])], { leaf }],
      'an indirect list of another cRLIssuer': [
        unknown('no current'),
        [indirect([])],
        { leaf: leafWith([crlIssuer('other')]) },
      ],
      'an indirect list under the key of the CA': [
        unknown('not signed'),
        [crl({ ...ca, subject: 'service' }, [], { scope: [INDIRECT] })],
      ],
      'a point named as its cRLIssuer': [VALID, [indirect([], [fullName(directoryName('service'))])]],
      "an indirect list for the point of the certificate's issuer": [
        unknown('another distribution'),
        [indirect([], [fullName(directoryName('ca'))])],
        { openssl: 'it does not compare a point with the cRLIssuer' },
      ],
      'a name relative to the cRLIssuer': [
        VALID,
        [indirect([], [fullName(directoryName('service', 'part'))])],
        { leaf: leafWith([relativeName('part'), crlIssuer('service')]) },
      ],
      'a cRLIssuer whose own status is unknown': [
        unknown('is not accepted'),
        [crl(ownService, [], { scope: [INDIRECT] })],
        { cert: [ca, crlSigner('service', ca, { keys: ownService.keys })] },
      ],
      'a cRLIssuer that is its own cRLIssuer': [
        VALID,
        [crl(ownService, [], { scope: [INDIRECT] })],
        { cert: [ca, ownService], openssl: 'it refuses any recursion' },
      ],
      'a cRLIssuer that revokes itself': [
        unknown('was revoked'),
        [crl(ownService, [entry(ownService, { issuer: ca })], { scope: [INDIRECT] })],
        { cert: [ca, ownService] },
      ],
    }).map(([title, [verdict, lists, options]]) => [
      title,
      [verdict, lists, { leaf: delegated, cert: [ca, service], ...options }],
    ]),
  ),
  'a certificateIssuer in a list that is not indirect': [
    unknown('critical'),
    [crl(ca, [entry(STRANGER, { issuer: root })])],
    { openssl: 'it honours the extension in any list' },
  ],

  'a delta that adds nothing': [VALID, [crl(ca), delta([])]],
  'a delta that revokes': [REVOKED, [crl(ca), delta([entry(leaf)])]],
  'a delta alone': [unknown('delta'), [delta([])], { openssl: 'it takes a delta for a complete list' }],
  'a hold': [REVOKED, [crl(ca, [held]), delta([])]],
  'a hold that a delta lifts': [VALID, [crl(ca, [held]), delta([removed])]],
  'a hold in a delta that a later delta lifts': [VALID, [crl(ca), delta([removed]), delta([held], { number: 4 })]],
  'a hold that a later delta puts back': [REVOKED, [crl(ca, [held]), delta([held], { number: 6 }), delta([removed])]],
  'a revocation that a delta would lift': [
    REVOKED,
    [crl(ca, [entry(leaf, { reason: REASON.keyCompromise })]), delta([removed])],
    { openssl: 'it lifts any entry, where §5.3.1 allows only a hold' },
  ],
  'a delta from a later base': [REVOKED, [crl(ca, [held]), delta([removed], { base: 2 })]],
  'a delta that is no newer': [REVOKED, [crl(ca, [held], { number: 5 }), delta([removed])]],
  'a delta for a list without a number': [REVOKED, [crl(ca, [held], { number: null }), delta([removed])]],
  'a complete list that would lift a hold': [REVOKED, [crl(ca, [held]), crl(ca, [removed], { number: 2 })]],
  'a delta of another scope': [REVOKED, [crl(ca, [held]), delta([removed], { scope: [ONLY_USERS] })]],
  'a delta with another key identifier': [REVOKED, [crl(ca, [held]), delta([removed], { keyId: x.hex('01') })]],
  'a delta under another key': [
    REVOKED,
    [crl(ca, [held], { keyId: x.hex('01') }), crl(secondKey, [removed], { number: 5, base: 1, keyId: x.hex('01') })],
    { cert: [ca, secondKey] },
  ],
  'a delta that is out of date': [
    REVOKED,
    [crl(ca, [held]), delta([removed], { from: -3, to: -1 })],
    { openssl: 'it applies a delta that is out of date' },
  ],
  'a current delta for a list that is out of date': [VALID, [crl(ca, [], { from: -3, to: -1 }), delta([])]],
};

/** With the defaults filled in. */
export function caseOf([verdict, lists, options = {}]) {
  return { verdict, leaf, trust: [root], cert: [ca], ...options, lists: [options.rootCrl ?? rootCrl, ...lists] };
}
