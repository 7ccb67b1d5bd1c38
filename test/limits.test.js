// The limits of the reader are in xml/reader.test.js, and kdfIterations of one key is in encryption/keys.test.js.
import t from 'tap';
import { canonicalize, decrypt, encrypt, sign } from '../dist/modules/index.js';
import { DEFAULT_LIMITS } from '../dist/modules/base/limits.js';
import { DSIG, feedOf, SECRET } from './support/documents.js';
import { AES_KEY, encryptedData, gcm } from './support/encryption.js';
import { checked, sealed } from './support/signing.js';
import { opened, secured } from './support/soap.js';
import { asStream, MIB } from './support/streams.js';

const THREE = '<r><a Id="a"/><a Id="b"/><a Id="c"/></r>';
const TEXT = `<r>${'x'.repeat(10_000)}</r>`;
const through = (document, transforms, options) =>
  sealed(document, { references: [{ uri: '', transforms: ['enveloped', ...transforms] }], ...options });
const withKeyInfo = async (content) =>
  (await sealed('<r/>')).replace('</ds:Signature>', `<ds:KeyInfo>${content}</ds:KeyInfo>$&`);
const withAttachments = (count, headers) =>
  secured(undefined, {
    attachments: Array.from({ length: count }, (_, index) => ({ contentId: `a${index}`, content: 'x', headers })),
  });
const nested = (depth) => (depth === 0 ? '<a/>' : encryptedData(gcm(nested(depth - 1))));

/** A value that refuses the work, one that admits it, and the work. They are neighbours where the amount is exact. */
const CASES = {
  captureBytes: [
    10_000,
    11_500,
    async (limits) => checked(await withKeyInfo(`<ds:KeyName>${'x'.repeat(10_000)}</ds:KeyName>`), { limits }),
  ],
  treeBytes: [
    10_000,
    11_500,
    async (limits) => {
      const options = { allow: ['xpath'] };
      return checked(await through(TEXT, [{ xpath: 'position() = 1' }], options), { ...options, limits });
    },
  ],
  spoolBytes: [
    TEXT.length - 1,
    TEXT.length,
    (limits) => sign(asStream(TEXT), { secret: SECRET, enveloping: true, limits }).bytes(),
  ],
  references: [2, 3, async (limits) => checked(await sealed(THREE, { select: 'a' }), { require: 'a', limits })],
  transforms: [1, 2, async (limits) => checked(await through('<r/>', [{ method: 'c14n' }]), { limits })],
  signatures: [2, 3, async (limits) => checked(await sealed(THREE, { each: 'a' }), { require: 'a', limits })],
  nesting: [2, 3, (limits) => decrypt(nested(3), { secret: AES_KEY, limits }).bytes()],
  kdfIterations: [
    199,
    200,
    async (limits) => {
      const part = () => encrypt('<a/>', { password: 'pw', iterations: 100 }).text();
      return decrypt(`<r>${await part()}${await part()}</r>`, { password: 'pw', limits }).bytes();
    },
  ],
  parts: [3, 4, async (limits) => opened(await withAttachments(3), { limits })],
  headerBytes: [
    1000,
    1200,
    async (limits) => opened(await withAttachments(1, { 'Content-Description': 'x '.repeat(500) }), { limits }),
  ],
  entityBytes: [
    3000,
    3100,
    (limits) =>
      canonicalize(`<!DOCTYPE r [<!ENTITY a "${'x'.repeat(1001)}">]><r>&a;&a;&a;</r>`, {
        allow: ['dtd'],
        limits,
      }).bytes(),
  ],
  workBytes: [MIB, 1_150_000, (limits) => canonicalize(feedOf(1_100_000), { limits }).bytes()],
};

const refusal = (name) => ({ code: 'ERR_LIMIT', message: new RegExp(`the limit ${name} .*--limit ${name}=N`) });

for (const [name, [tooLow, enough, work]] of Object.entries(CASES)) {
  t.test(`${name} refuses by name, and admits what is within it`, async (t) => {
    await t.rejects(work({ [name]: tooLow }), refusal(name));
    await t.resolves(work({ [name]: enough }));
  });
}

t.test('no limit is without a case', async (t) => {
  const ofReader = ['depth', 'attributes', 'namespaces', 'tagBytes'];
  t.strictSame([...ofReader, ...Object.keys(CASES)].sort(), Object.keys(DEFAULT_LIMITS).sort());
});

t.test('the tags and attributes of a signature or manifest count for more than their bytes', async (t) => {
  const limits = { captureBytes: 50_000 };
  const attributes = Array.from({ length: 2000 }, (_, index) => ` a${index}=""`).join('');
  for (const content of ['<a/>'.repeat(1000), `<a${attributes}/>`]) {
    await t.rejects(checked(await withKeyInfo(content), { limits }), refusal('captureBytes'));
    await t.resolves(checked(await withKeyInfo(content)));
    const manifest = await sealed(`<r><Manifest xmlns="${DSIG}">${content}</Manifest></r>`);
    await t.rejects(checked(manifest, { manifests: true, limits }), refusal('captureBytes'));
  }
});
