// What a verification has no use for, or has done already, counts against no limit and costs no pass.
import t from 'tap';
import { extractSigned } from '../../../dist/modules/index.js';
import { DSIG, SECRET, signatureIn } from '../../support/documents.js';
import { checked, sealed } from '../../support/signing.js';
import { countPasses, MIB } from '../../support/streams.js';

const withText = (length) => `<r><a Id="a">${'.'.repeat(length)}</a></r>`;
const UNDER_TWO_DIGESTS = { references: [{ uri: '#a' }, { uri: '#a', digest: 'sha512' }] };
const small = await sealed(withText(1), { select: '#a' });

t.test('an element that two references digest is canonicalized once', async (t) => {
  const signed = await sealed(withText(120_000), UNDER_TWO_DIGESTS);
  await t.resolves(checked(signed, { require: 'a', limits: { workBytes: 200_000 } }));
});

t.test('an element that two references digest is held back once', async (t) => {
  const signed = await sealed(withText(5 * MIB), UNDER_TWO_DIGESTS);
  const text = await extractSigned(signed, { secret: SECRET, require: 'a', spool: false }).text();
  t.equal(text.length, 5 * MIB + '<a Id="a"></a>'.length);
});

t.test('a manifest that nobody signed is not kept', async (t) => {
  const object = `<ds:Object><ds:Manifest>${' '.repeat(40_000)}</ds:Manifest></ds:Object>`;
  const xml = small.replace('</ds:Signature>', `${object}$&`);
  await t.resolves(checked(xml, { require: 'a', limits: { captureBytes: 10_000 } }));
});

t.test('a signed manifest that is not checked costs no second pass', async (t) => {
  const signed = await sealed(`<r><Manifest xmlns="${DSIG}"/></r>`);
  t.equal(await countPasses((onProgress) => checked(signed, { expect: {}, onProgress })), 1);
});

t.test('signatures that are not selected are not counted', async (t) => {
  const xml = small.replace('</r>', `<other>${signatureIn(small)}</other>$&`);
  await t.resolves(checked(xml, { require: 'a', signature: '/r/Signature', limits: { signatures: 1 } }));
});

t.test('the markup of a signature counts as work once', async (t) => {
  const dense = small.replace('</ds:SignatureValue>', `$&<ds:KeyInfo>${'<k/>'.repeat(600)}</ds:KeyInfo>`);
  await t.rejects(checked(dense, { require: 'a', limits: { workBytes: MIB / 2 } }), { code: 'ERR_LIMIT' });
  await t.resolves(checked(dense, { require: 'a', limits: { workBytes: 2_000_000 } }));
});

t.test('the signature at the end of a long document spares a second pass', async (t) => {
  const signed = await sealed(withText(600_000), { select: '#a' });
  t.equal(await countPasses((onProgress) => checked(signed, { require: 'a', onProgress })), 1);
});
