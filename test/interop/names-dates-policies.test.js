// The verdicts that test/pki/names-dates-policies.test.js expects are those of `openssl verify`.
import { writeFileSync } from 'node:fs';
import t from 'tap';
import { AS_IN_OPENSSL, pathOf, REVOCATIONS, root } from '../support/path-cases.js';
import { createPki } from '../support/pki.js';
import { scratchFolder } from '../support/streams.js';
import { pem, VALID } from '../support/x509.js';

const path = scratchFolder(t);
const pki = createPki(path);

function write(file, items, label) {
  writeFileSync(path(file), items.map((item) => pem(item.der ?? item, label)).join(''));
  return file;
}

function accepts({ leaf, trust = [root], cert = [], crl }) {
  return pki.accepts(
    ...['-policy_check', '-policy', '2.5.29.32.0', '-CAfile', write('roots', trust)],
    ...(cert.length > 0 ? ['-untrusted', write('others', cert)] : []),
    ...(crl ? ['-crl_check_all', '-extended_crl', '-CRLfile', write('lists', crl, 'X509 CRL')] : []),
    write('leaf', [leaf]),
  );
}

t.test('names, dates and policies', async (t) => {
  for (const [title, [verdict, ...steps]] of Object.entries(AS_IN_OPENSSL))
    t.equal(accepts(pathOf(steps)), verdict === VALID, title);
});

t.test('serial numbers, dates of lists and changes of root key', async (t) => {
  for (const [title, [verdict, settings]] of Object.entries(REVOCATIONS))
    t.equal(accepts(settings), verdict === VALID, title);
});
