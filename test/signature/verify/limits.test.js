// Limits that hold over all the signatures, manifests, keys or pointers of a document together.
import t from 'tap';
import { CERT, DSIG, KEY, SECRET, signatureIn } from '../../support/documents.js';
import { checked, sealed } from '../../support/signing.js';
import { MIB } from '../../support/streams.js';

const limit = (what) => ({ code: 'ERR_LIMIT', message: new RegExp(what) });
const withKeyInfo = (xml, content) => xml.replace('</ds:SignatureValue>', `$&<ds:KeyInfo>${content}</ds:KeyInfo>`);
const withObject = (xml, content) => xml.replace('</ds:Signature>', `<ds:Object>${content}</ds:Object>$&`);

t.test('the signatures of a document share captureBytes', async (t) => {
  const signed = withKeyInfo(await sealed('<r><a Id="a"/></r>', { select: '#a' }), ' '.repeat(40_000));
  const repeated = (count) => signed.replace(signatureIn(signed), (signature) => signature.repeat(count));
  const options = { require: 'a', limits: { captureBytes: 100_000 } };
  await t.resolves(checked(repeated(2), options));
  await t.rejects(checked(repeated(4), options), limit('all signatures'));
});

t.test('the manifests of a document share captureBytes', async (t) => {
  const manifest = `<Manifest xmlns="${DSIG}">${' '.repeat(40_000)}</Manifest>`;
  const options = { manifests: true, limits: { captureBytes: 100_000 } };
  const signed = await sealed(`<r>${manifest.repeat(3)}</r>`);
  await t.rejects(checked(signed, options), limit('all manifests'));
  await t.resolves(checked(signed, { ...options, manifests: false }));
});

t.test('each further key that is tried counts the SignedInfo as work', async (t) => {
  const signed = await sealed('<r/>', { references: [{ uri: '', type: `urn:${'x'.repeat(20_000)}` }] });
  const limits = { workBytes: 200_000 };
  await t.resolves(checked(signed, { limits }));
  await t.rejects(checked(signed, { limits, secret: [...Array(12).fill('other'), SECRET] }), limit('trying keys'));
});

t.test('the digested bytes in a result are bounded by captureBytes', async (t) => {
  const signed = await sealed(`<r>${'.'.repeat(20_000)}</r>`);
  const limits = { captureBytes: 10_000 };
  await t.resolves(checked(signed, { limits }));
  await t.rejects(checked(signed, { limits, digestedBytes: true }), limit('digested bytes'));
});

t.test('what KeyInfo points at is bounded by captureBytes, as bytes and as a tree', async (t) => {
  const signed = await sealed('<r/>', { secret: undefined, key: KEY });
  const pointing = (content, attributes = '') => {
    const xml = withObject(
      withKeyInfo(signed, `<ds:RetrievalMethod URI="#k"${attributes}/>`),
      `<k Id="k">${content}</k>`,
    );
    return checked(xml, { key: () => CERT, limits: { captureBytes: 10_000 } });
  };
  const raw = ` Type="${DSIG}rawX509Certificate"`;
  await t.resolves(pointing('<a/>'.repeat(1000), raw));
  await t.rejects(pointing('<a/>'.repeat(1000)), limit('what KeyInfo points at'));
  await t.rejects(pointing('.'.repeat(20_000), raw), limit('what KeyInfo points at'));
});

t.test('a filter has up to 256 steps', async (t) => {
  const through = (count) =>
    sealed('<r/>', {
      references: [{ uri: '', transforms: [{ filter: Array(count).fill({ subtract: '//ds:Signature' }) }] }],
    });
  await t.resolves(through(256));
  await t.rejects(through(257), { code: 'ERR_UNSUPPORTED' });
});

const WITH_TEXT = `<r><a Id="a">${'.'.repeat(120_000)}</a></r>`;
const FOR_ONE_PASS = { limits: { workBytes: 200_000 } };

t.test('the work of a wrong guess is forgiven, and no other', async (t) => {
  const signed = await sealed(WITH_TEXT, { references: [{ uri: '', type: `urn:${'x'.repeat(20_000)}` }] });
  await t.resolves(checked(signed, { ...FOR_ONE_PASS, expect: { digest: 'sha512' } }));
  const secret = [...Array(5).fill('other'), SECRET];
  await t.rejects(checked(signed, { ...FOR_ONE_PASS, secret }), limit('workBytes'));

  const objects = [{ manifest: { id: 'm', references: [{ uri: '#m2' }] } }, { id: 'm2', text: 'x' }];
  const withManifest = await sealed(WITH_TEXT, { references: [{ uri: '' }, { uri: '#m' }], objects });
  await t.resolves(checked(withManifest, FOR_ONE_PASS));
  await t.rejects(checked(withManifest, { ...FOR_ONE_PASS, manifests: true }), limit('workBytes'));
});

/** More than is held in memory. */
const LARGE = Buffer.alloc(9 * MIB, 'x');

t.test('verify holds back no external data', async (t) => {
  await t.resolves(checked(await sealed(LARGE, { detached: true }), { data: LARGE, spool: false }));
});

t.test('verify decodes base64 as it passes', async (t) => {
  await t.resolves(checked(await sealed(LARGE, { enveloping: { base64: true } }), { spool: false }));
});

t.test('a transform that streams needs no tree, though it follows another', async (t) => {
  const exclusive = { method: 'exc-c14n' };
  const signed = await sealed(WITH_TEXT, { references: [{ uri: '#a', transforms: [exclusive, exclusive] }] });
  await t.resolves(checked(signed, { require: 'a', limits: { treeBytes: 1000 } }));
});

t.test('a document that is too large for a tree is refused before it is held back', async (t) => {
  const options = { allow: ['xpath'], references: [{ uri: '#a', transforms: [{ xpath: '1 = 1' }] }] };
  const large = (await sealed('<r><a Id="a"/></r>', options)).replace('</r>', `${LARGE}$&`);
  const limits = { treeBytes: MIB };
  await t.rejects(checked(large, { allow: ['xpath'], require: 'a', spool: false, limits }), limit('treeBytes'));
});
