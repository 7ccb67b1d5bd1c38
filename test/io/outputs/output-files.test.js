import {
  closeSync,
  openSync,
  readdirSync,
  readFileSync,
  statSync,
  symlinkSync,
  writeFileSync,
  writeSync,
} from 'node:fs';
import t from 'tap';
import { canonicalize, sign } from '../../../dist/modules/index.js';
import { xmlseal } from '../../support/command.js';
import { scratchFolder } from '../../support/streams.js';

const posix = { skip: process.platform === 'win32' };
const modeOf = (path) => statSync(path).mode & 0o777;

t.test('a draft is private, and the file gets the mode of any new file', posix, async (t) => {
  const inFolder = scratchFolder(t);
  let drafts;
  async function* source() {
    yield Buffer.from('<a>');
    drafts = readdirSync(inFolder()).map((name) => modeOf(inFolder(name)));
    yield Buffer.from('</a>');
  }
  await canonicalize(source()).toFile(inFolder('out.xml'));
  t.same(drafts, [0o600]);
  t.same(readdirSync(inFolder()), ['out.xml']);
  writeFileSync(inFolder('other'), '');
  t.equal(modeOf(inFolder('out.xml')), modeOf(inFolder('other')));
});

t.test('toFile writes to a descriptor where it stands', posix, async (t) => {
  const inFolder = scratchFolder(t);
  for (const flags of ['a', 'w']) {
    const descriptor = openSync(inFolder(flags), flags);
    symlinkSync(`/dev/fd/${descriptor}`, inFolder(`${flags}.link`));
    writeSync(descriptor, 'before');
    await canonicalize('<a/>').toFile(`/dev/fd/${descriptor}`);
    await canonicalize('<b/>').toFile(inFolder(`${flags}.link`));
    writeSync(descriptor, 'after');
    closeSync(descriptor);
    t.equal(readFileSync(inFolder(flags), 'utf8'), 'before<a></a><b></b>after');
  }
  await t.rejects(canonicalize('<a/>').toFile('/dev/fd/987'), { code: 'ERR_IO' });
});

t.test('-o /dev/stdout appends, and the report goes to standard error', posix, async (t) => {
  const inFolder = scratchFolder(t);
  const secret = Buffer.alloc(32, 1);
  writeFileSync(inFolder('secret'), secret);
  const input = await sign('<a/>', { secret }).text();
  for (const output of ['/dev/stdout', '/dev/fd/3']) {
    writeFileSync(inFolder('log'), 'before');
    const log = openSync(inFolder('log'), 'a');
    const { stderr } = xmlseal(['verify', '--secret', inFolder('secret'), '-o', output], {
      input,
      stdio: ['pipe', log, 'pipe', log],
    });
    closeSync(log);
    t.equal(readFileSync(inFolder('log'), 'utf8'), 'before<a></a>');
    t.match(stderr, /valid/);
  }
  const large = `<a>${'x'.repeat(900_000)}</a>`;
  t.ok(xmlseal(['c14n', '-o', '/dev/stderr'], { input: large }).stderr === large);
  t.match(xmlseal(['keygen', '--type', 'ec', '-o', '/dev/stdout']).stdout, /^-----BEGIN PRIVATE KEY/);
});
