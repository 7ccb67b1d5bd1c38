import { spawnSync } from 'node:child_process';
import { mkdirSync, readdirSync, readFileSync, statSync, truncateSync, utimesSync, writeFileSync } from 'node:fs';
import { open as openFile } from 'node:fs/promises';
import t from 'tap';
import { decrypt, encrypt, extractSigned, file, sign } from '../../dist/modules/index.js';
import { open, secure } from '../../dist/modules/soap.js';
import { COMMAND, startXmlseal, xmlseal } from '../support/command.js';
import { CERT, corpusPath, feedOf, KEY, SECRET } from '../support/documents.js';
import { AES_KEY, encryptedData, gcm } from '../support/encryption.js';
import { envelope } from '../support/soap.js';
import { asStream, MIB, scratchFolder } from '../support/streams.js';

t.setTimeout(300_000);

const BEFORE = 'what was there before';
const NEEDS_POSIX = { skip: process.platform === 'win32' };
const [KEY_FILE, CERT_FILE] = ['key', 'cert'].map((part) => corpusPath(`keys/p256.${part}.pem`));

const plain = (bytes) => Buffer.from(envelope({ body: feedOf(bytes) }));
const secured = (source, options) => secure(source, { key: KEY, cert: CERT, ...options }).then(({ body }) => body);

/** Each has its input, and is both a command and a function from a source to an output. */
const OPERATIONS = {
  sign: {
    input: plain,
    args: ['sign', '--place', 'first', '--key', KEY_FILE],
    run: (source, options) => sign(source, { key: KEY, place: 'first', ...options }),
  },
  verify: {
    input: (bytes) => sign(plain(bytes), { key: KEY }).bytes(),
    args: ['verify', '--key', CERT_FILE],
    run: (source, options) => extractSigned(source, { key: CERT, ...options }),
  },
  encrypt: {
    input: plain,
    args: ['encrypt', '--to', CERT_FILE],
    run: (source, options) => encrypt(source, { to: CERT, ...options }),
    neverSpools: true,
  },
  decrypt: {
    input: (bytes) => encrypt(plain(bytes), { to: CERT }).bytes(),
    args: ['decrypt', '--key', KEY_FILE],
    run: (source, options) => decrypt(source, { key: KEY, ...options }),
  },
  'soap secure': { input: plain, args: ['soap', 'secure', '--key', KEY_FILE, '--cert', CERT_FILE], run: secured },
  'soap open': {
    input: async (bytes) => (await secured(plain(bytes))).bytes(),
    args: ['soap', 'open', '--from', CERT_FILE],
    run: async (source, options) => (await open(source, { from: CERT, replayCache: false, ...options })).envelope,
  },
};

/** A destination that exists, alone in its folder. */
function destination(t) {
  const inFolder = scratchFolder(t);
  const path = inFolder('out.xml');
  writeFileSync(path, BEFORE);
  const drafts = () => readdirSync(inFolder()).filter((name) => name !== 'out.xml');
  const contents = () => readFileSync(path, 'utf8').slice(0, 100);
  return {
    path,
    contents,
    assertUntouched: () => t.strictSame([contents(), drafts()], [BEFORE, []]),
  };
}

/** Its time is a whole second, which can be put back exactly. */
function sourceFile(t, bytes) {
  const path = scratchFolder(t)('in.xml');
  writeFileSync(path, bytes);
  utimesSync(path, 1e9, 1e9);
  return path;
}

const CHANGES = {
  grows: (path) => writeFileSync(path, '\n', { flag: 'a' }),
  'is cut short': (path) => truncateSync(path, Math.floor(statSync(path).size * 0.9)),
  'changes but keeps its size and time': (path) => {
    const [bytes, { ctimeMs }] = [readFileSync(path), statSync(path)];
    const at = bytes.includes('text') ? bytes.lastIndexOf('text') : bytes.length - 1000;
    bytes[at] = bytes[at] === 0x61 ? 0x62 : 0x61;
    writeFileSync(path, bytes, { flag: 'r+' });
    // The clock of a file system moves in ticks.
    do utimesSync(path, 1e9, 1e9);
    while (statSync(path).ctimeMs === ctimeMs);
  },
};

/** Acts when a pass has read its first chunk. */
function atPass(number, act) {
  let hasActed = false;
  return ({ pass }) => {
    if (pass !== number || hasActed) return;
    hasActed = true;
    act();
  };
}

/** No file of the command's may grow past some hundred KiB. */
function onFullDisk(args, options) {
  // The test runner's hooks would die of SIGXFSZ, which Node itself ignores, and coverage would be cut short.
  const line = 'unset NODE_OPTIONS NODE_V8_COVERAGE; ulimit -f 256 && exec "$@"';
  const script = ['-c', line, 'sh', process.execPath, COMMAND, ...args];
  return spawnSync('sh', script, { encoding: 'utf8', ...options });
}

for (const [name, { input, args, run, neverSpools }] of Object.entries(OPERATIONS)) {
  const [small, large] = [await input(4 * MIB), await input(10 * MIB)];
  const write = async (path, source, options) => (await run(source, options)).toFile(path);

  t.test(`${name} on a full disk names the file, and leaves it as it was`, NEEDS_POSIX, async (t) => {
    const out = destination(t);
    const { status, stderr } = onFullDisk([...args, sourceFile(t, small), '-o', out.path]);
    t.match({ status, stderr }, { status: 4, stderr: /^xmlseal: ERR_IO: cannot write .*out\.xml.*too large/ });
    out.assertUntouched();
  });

  if (!neverSpools) {
    t.test(`${name} names a temporary folder that is full or unusable`, NEEDS_POSIX, async (t) => {
      const out = destination(t);
      const failure = { status: 4, stderr: /^xmlseal: ERR_IO: .*temporary file.*TMPDIR/ };
      const env = { ...process.env, TMPDIR: out.path };
      for (const { status, stderr } of [
        onFullDisk([...args, '-o', out.path], { input: large }),
        xmlseal([...args, '-o', out.path], { input: large, env }),
      ])
        t.match({ status, stderr }, failure);
      out.assertUntouched();
    });
  }

  t.test(`${name} writes no file from a source that fails, even after its last byte`, async (t) => {
    const out = destination(t);
    for (const length of [0, 3 * MIB, small.length]) {
      const source = (async function* () {
        yield* asStream(small.subarray(0, length));
        throw new Error('connection reset');
      })();
      await t.rejects(write(out.path, source), { code: 'ERR_IO', message: /connection reset/ });
    }
    out.assertUntouched();
  });

  for (const [change, apply] of Object.entries(CHANGES)) {
    t.test(`${name} writes no file from one that ${change}`, async (t) => {
      const out = destination(t);
      const path = sourceFile(t, small);
      const onProgress = atPass(1, () => apply(path));
      await t.rejects(write(out.path, file(path), { onProgress }), { code: 'ERR_SOURCE_CHANGED' });
      out.assertUntouched();
    });
  }

  t.test(`${name} leaves the destination as it was when it is killed`, NEEDS_POSIX, async (t) => {
    for (const signal of ['SIGINT', 'SIGTERM', 'SIGKILL']) {
      const out = destination(t);
      const { child, ended } = startXmlseal([...args, '-o', out.path]);
      await new Promise((resolve) => child.stdin.write(small.subarray(0, 3 * MIB), resolve));
      child.kill(signal);
      t.strictSame(await ended, { status: null, signal, stderr: '' });
      if (signal === 'SIGKILL') t.equal(out.contents(), BEFORE);
      else out.assertUntouched();
    }
  });
}

const BETWEEN_PASSES = {
  'sign, with the signature first': OPERATIONS.sign.run,
  'sign, enveloping': (source, options) => sign(source, { key: KEY, enveloping: true, ...options }),
};

for (const [name, run] of Object.entries(BETWEEN_PASSES)) {
  for (const [change, apply] of Object.entries(CHANGES)) {
    t.test(`${name} writes no file from one that ${change} before the last pass`, async (t) => {
      const out = destination(t);
      const path = sourceFile(t, plain(4 * MIB));
      let passes = 0;
      await (await run(file(path), { onProgress: ({ pass }) => (passes = pass) })).bytes();
      t.ok(passes > 1);
      const write = async () =>
        (await run(file(path), { onProgress: atPass(passes, () => apply(path)) })).toFile(out.path);
      await t.rejects(write(), { code: 'ERR_SOURCE_CHANGED' });
      out.assertUntouched();
    });
  }
}

for (const [change, apply] of Object.entries(CHANGES)) {
  t.test(`soap secure writes no file from an attachment that ${change} once it is signed`, async (t) => {
    const out = destination(t);
    const path = sourceFile(t, plain(4 * MIB));
    const body = await secured(envelope(), { attachments: [{ contentId: 'a', content: file(path) }] });
    apply(path);
    await t.rejects(body.toFile(out.path), { code: 'ERR_SOURCE_CHANGED' });
    out.assertUntouched();
  });
}

t.test('a resolver that fails, or whose data does, is the cause, and no file is written', async (t) => {
  const out = destination(t);
  const references = [{ uri: '' }, { uri: 'urn:data' }];
  const signed = await sign('<a/>', { secret: SECRET, references, resolve: () => 'data' }).text();
  const encrypted = encryptedData(gcm('<a/>'), { data: '<e:CipherReference URI="urn:data"/>' });
  async function* broken() {
    yield Buffer.from('da');
    throw new Error('offline');
  }
  for (const [code, resolve] of [
    ['ERR_CALLBACK', () => Promise.reject(new Error('offline'))],
    ['ERR_IO', broken],
  ]) {
    for (const output of [
      sign('<a/>', { secret: SECRET, references, resolve }),
      extractSigned(signed, { secret: SECRET, resolve }),
      decrypt(encrypted, { secret: AES_KEY, resolve }),
    ])
      await t.rejects(output.toFile(out.path), { code, message: /offline/ });
    const attachments = [{ contentId: 'a', content: broken() }];
    const write = async () => (await secured(envelope(), { attachments })).toFile(out.path);
    await t.rejects(write(), { code: 'ERR_IO', message: /offline/ });
  }
  out.assertUntouched();
});

t.test('a signer that fails after most of the document is out leaves no file', async (t) => {
  const out = destination(t);
  const signer = { key: CERT, sign: () => Promise.reject(new Error('token removed')) };
  const failure = { code: 'ERR_CALLBACK', message: /token removed/ };
  await t.rejects(sign(plain(4 * MIB), { signer }).toFile(out.path), failure);
  await t.rejects(async () => (await secure(plain(MIB), { signer, cert: CERT })).body.toFile(out.path), failure);
  out.assertUntouched();
});

t.test('a disk that fails only when it is synced leaves no file', async (t) => {
  const out = destination(t);
  const handle = await openFile(out.path);
  t.capture(Object.getPrototypeOf(handle), 'datasync', () => Promise.reject(new Error('no space left on device')));
  await handle.close();
  await t.rejects(sign('<a/>', { key: KEY }).toFile(out.path), { code: 'ERR_IO', message: /no space left/ });
  out.assertUntouched();
});

t.test('soap open writes no attachment where the envelope cannot be written', async (t) => {
  const path = scratchFolder(t);
  const attachments = [{ contentId: 'a', content: Buffer.from('data') }];
  const { contentType, body } = await secure(envelope(), { key: KEY, cert: CERT, attachments });
  mkdirSync(path('parts'));
  const flags = ['--content-type', contentType, '--attachments', path('parts'), '-o', path('missing/out.xml')];
  t.equal(xmlseal([...OPERATIONS['soap open'].args, ...flags], { input: await body.bytes() }).status, 4);
  t.strictSame(readdirSync(path('parts')), []);
});
