// A certificate authority, through the openssl command.
import { execFileSync, spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { sign } from '../../dist/modules/index.js';

export const CA = ['basicConstraints=critical,CA:TRUE', 'keyUsage=critical,keyCertSign,cRLSign'];
const DAY = 86_400_000;
const stamp = (days) => new Date(Date.now() + days * DAY).toISOString().replace(/\.\d+|[-:T]/g, '');

export function createPki(path) {
  const openssl = (...args) => execFileSync('openssl', args, { cwd: path(), stdio: 'pipe' });
  const read = (name) => readFileSync(path(name));
  const keys = new Map();
  let serial = 0x1000;

  function configure(authority, extensions = []) {
    const settings = `database=${authority}.index\nserial=serial\nnew_certs_dir=.\ndefault_md=default\npolicy=policy\nunique_subject=no\npreserve=yes`;
    const subject = '[subject]\nC=DE\nO=Example';
    writeFileSync(path(`${authority}.index`), '', { flag: 'a' });
    writeFileSync(
      path('ca.cnf'),
      `[ca]\ndefault_ca=ca\n${settings}\n[policy]\n${subject}\n[extensions]\nsubjectKeyIdentifier=hash\n${extensions.join('\n')}\n`,
    );
    return ['ca', '-batch', '-config', 'ca.cnf', '-keyfile', keys.get(authority)];
  }

  return {
    openssl,
    read,
    keyOf: (name) => keys.get(name),

    /** Writes NAME.pem. Without an issuer it is self-signed; `sameKeyAs` makes a second certificate for a key. */
    issue(
      name,
      issuer,
      {
        extensions = [],
        subject = `/CN=${name}`,
        from = -1,
        to = 30,
        digest,
        sameKeyAs,
        key = ['-algorithm', 'EC', '-pkeyopt', 'ec_paramgen_curve:P-256'],
        flags = [],
      } = {},
    ) {
      keys.set(name, keys.get(sameKeyAs) ?? `${name}.key`);
      if (!sameKeyAs) openssl('genpkey', ...key, '-out', keys.get(name));
      openssl('req', '-new', '-utf8', '-key', keys.get(name), '-subj', subject, '-out', 'request.pem');
      writeFileSync(path('serial'), `${(serial++).toString(16)}\n`);
      const dates = ['-startdate', stamp(from), '-enddate', stamp(to), ...(digest ? ['-md', digest] : [])];
      const signer = issuer ? ['-cert', `${issuer}.pem`] : ['-selfsign'];
      openssl(
        ...configure(issuer ?? name, extensions),
        ...signer,
        ...dates,
        ...flags,
        '-notext',
        '-extensions',
        'extensions',
        '-in',
        'request.pem',
        '-out',
        `${name}.pem`,
      );
    },

    revoke: (name, issuer) => openssl(...configure(issuer), '-cert', `${issuer}.pem`, '-revoke', `${name}.pem`),

    crl(file, issuer, { from = -0.5, to = 1, extensions = [] } = {}) {
      const flags = extensions.length > 0 ? ['-crlexts', 'list'] : [];
      const command = configure(issuer, ['[list]', ...extensions]);
      openssl(
        ...command,
        '-cert',
        `${issuer}.pem`,
        '-gencrl',
        ...flags,
        '-crl_lastupdate',
        stamp(from),
        '-crl_nextupdate',
        stamp(to),
        '-out',
        file,
      );
    },

    accepts: (...args) =>
      spawnSync('openssl', ['verify', '-no-CApath', '-no-CAstore', ...args], { cwd: path() }).status === 0,

    signedBy: (name, options) =>
      sign('<r/>', { key: read(keys.get(name)), cert: read(`${name}.pem`), ...options }).text(),
  };
}
