import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import t from 'tap';
import { caseOf, CRL_CASES } from '../support/crl-cases.js';
import { scratchFolder } from '../support/streams.js';
import { pem, VALID } from '../support/x509.js';

const path = scratchFolder(t);
const FLAGS =
  '-no-CApath -no-CAstore -crl_check_all -extended_crl -use_deltas -CAfile roots -untrusted others -CRLfile lists';

t.test('openssl accepts the same paths under the same lists', async (t) => {
  for (const [title, settings] of Object.entries(CRL_CASES)) {
    const { verdict, leaf, trust, cert, lists, openssl: isNoJudge } = caseOf(settings);
    if (isNoJudge) continue;
    for (const [file, certificates] of Object.entries({ roots: trust, others: cert, leaf: [leaf] }))
      writeFileSync(path(file), certificates.map(({ der }) => pem(der)).join(''));
    writeFileSync(path('lists'), lists.map((list) => pem(list, 'X509 CRL')).join(''));
    const { status, stderr } = spawnSync('openssl', ['verify', ...FLAGS.split(' '), 'leaf'], { cwd: path() });
    // A fault in the path of a list's signer is printed, but does not change the exit status.
    t.equal(status === 0 && !stderr.includes('error'), verdict === VALID, title, { stderr: String(stderr) });
  }
});
