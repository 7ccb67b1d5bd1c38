// A key that is given where a path or a name belongs is never repeated.
import { createHash, createPrivateKey } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { inspect } from 'node:util';
import t from 'tap';
import { canonicalize, decrypt, encrypt, file, loadKey, sign, verify } from '../../dist/modules/index.js';
import { xmlseal } from '../support/command.js';
import { readCorpus } from '../support/documents.js';

const key = createPrivateKey(readCorpus('keys/p256.key.pem'));
const pem = key.export({ type: 'pkcs8', format: 'pem' });
const der = key.export({ type: 'pkcs8', format: 'der' });
const secret = createHash('sha256').update('a secret').digest();
const FORMS = {
  PEM: pem,
  'PEM on one line': pem.replaceAll('\n', '\\n'),
  'PEM in base64': Buffer.from(pem).toString('base64'),
  'DER in base64': der.toString('base64'),
  'DER in hex': der.toString('hex'),
  JWK: JSON.stringify(key.export({ format: 'jwk' })),
  'a damaged JWK': `{"d":${key.export({ format: 'jwk' }).d}`,
  'a secret in hex': secret.toString('hex'),
  'a secret in base64': secret.toString('base64'),
  'a secret in base64url': secret.toString('base64url'),
};

function repeats(message, text) {
  const material = text.replace(/-----[A-Z ]+-----/g, '');
  return (material.match(/[\w+/-]{10}/g) ?? []).some((piece) => message.includes(piece));
}

const signed = await sign('<a/>', { key }).text();
const withEach = (names, call) => names.map((name) => (text) => call({ [name]: text }));
const CALLS = [
  (text) => loadKey(file(text)),
  (text) => verify(createReadStream(text), { key }),
  (text) => verify(text, { key }),
  ...withEach(['algorithm', 'digest', 'select', 'each', 'place', 'method', 'keyInfo'], (more) =>
    sign('<a/>', { key, ...more }).text(),
  ),
  ...withEach(['require', 'signature'], (more) => verify(signed, { key, ...more })),
  ...withEach(['select', 'cipher', 'keyTransport'], (more) => encrypt('<a/>', { secret, ...more }).text()),
  ...withEach(['select'], (more) => decrypt('<a/>', { secret, ...more }).text()),
];

for (const [form, text] of Object.entries(FORMS)) {
  t.test(`${form} is not repeated by the library`, async (t) => {
    for (const call of CALLS) {
      const error = await call(text).then(
        () => undefined,
        (failure) => failure,
      );
      t.ok(error?.code?.startsWith('ERR_') && !repeats(inspect(error, { depth: 9 }), text), error?.message);
    }
  });
}

t.test('toFile does not repeat a key', async (t) => {
  const error = await canonicalize('<a/>')
    .toFile(`missing/${pem}`)
    .catch((failure) => failure);
  t.match(error.message, 'A key seems to have been given where a path belongs');
  t.notOk(repeats(inspect(error), pem));
});

t.test('the command repeats none of them', async (t) => {
  const uses = [
    (text) => ['sign', `--key=${text}`],
    (text) => ['sign', `--method=${text}`],
    (text) => ['verify', '--', text],
    (text) => [text],
  ];
  for (const form of ['PEM', 'JWK', 'a secret in hex', 'a secret in base64']) {
    for (const use of uses) {
      const { status, stderr } = xmlseal(use(FORMS[form]));
      t.ok(status > 1 && !repeats(stderr, FORMS[form]), stderr);
    }
  }
});

t.test('the command does not repeat a password', async (t) => {
  for (const flag of ['--secret=', '--password-file=', '--password-env=', '--password=', '-p']) {
    const { status, stderr } = xmlseal(['encrypt', `${flag}hunter2`]);
    t.ok(status > 1 && !stderr.includes('hunter2'), stderr);
  }
});

t.test('ordinary paths and selectors are still named', async (t) => {
  for (const select of [
    '/Envelope/Body/PayInfo/CardNo',
    '/Envelope/Header/X509Data/KeyInfo',
    'SubjectConfirmationData',
  ])
    await t.rejects(encrypt('<a/>', { secret, select }).text(), { message: select });
  await t.rejects(loadKey(file('missing/key.pem')), { message: 'missing/key.pem', cause: { code: 'ENOENT' } });
});
