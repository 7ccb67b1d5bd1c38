// What is met while guessing is never the reason for a refusal, and a good guess spares a stream the spool.
import t from 'tap';
import { DSIG, SECRET, signatureIn } from '../../support/documents.js';
import { checked, sealed } from '../../support/signing.js';
import { countPasses, inChunks } from '../../support/streams.js';

/** More than the head that is read for a guess. */
const PADDING = `<p>${'.'.repeat(600_000)}</p>`;
const LARGE = `<r><a Id="a"/>${PADDING}</r>`;

t.test('what only looks like the last signature may be malformed, forged or refused', async (t) => {
  const signed = await sealed(LARGE);
  const decoys = [
    `<Signature xmlns="${DSIG}"><a></Signature>`,
    signatureIn(await sealed('<r/>', { secret: 'other' })),
    signatureIn(await sealed('<r/>', { digest: 'sha1', allow: ['sha1'] })),
  ];
  for (const decoy of decoys) await t.resolves(checked(`${signed}<!--${decoy}-->`));
});

t.test('a guess gives up after three signatures that do not hold, but not after valid ones', async (t) => {
  const signed = await sealed(LARGE, { select: '#a', place: 'first' });
  const signature = signatureIn(signed);
  async function asked(copies) {
    let count = 0;
    const secret = () => (count++, SECRET);
    await checked(signed.replace(signature, copies).replace('</r>', `${PADDING}$&`), { secret, require: 'a' }).catch(
      () => {},
    );
    return count;
  }
  t.equal(await asked(signature.replace('"#a"', '"#b"').repeat(10)), 3 + 1);
  const others = await Promise.all(
    ['sha224', 'sha384', 'sha512'].map((digest) => sealed('<r><a Id="a"/></r>', { select: '#a', digest })),
  );
  const several = signed.replace(signature, `${others.map(signatureIn).join('')}$&`);
  t.equal(await countPasses((onProgress) => checked(inChunks(several, 65_536), { require: 'a', onProgress })), 1);
});

t.test('a signature that begins in the head is read to its end', async (t) => {
  const signed = await sealed(LARGE, { select: '#a', place: 'first' });
  const long = signed.replace('</ds:SignatureValue>', `$&${' '.repeat(300_000)}`);
  t.equal(await countPasses((onProgress) => checked(inChunks(long, 65_536), { require: 'a', onProgress })), 1);
});

t.test("a failure of the caller's function during a guess is not tried again", async (t) => {
  let calls = 0;
  const onProgress = () => {
    if (++calls === 1) throw new Error('once');
  };
  await t.rejects(checked(await sealed('<r/>'), { expect: {}, onProgress }), /once/);
});

const FOREIGN = `<Signature xmlns="${DSIG}"><added/></Signature>`;
const enveloped = (uri) => ({ id: 's', references: [{ uri, transforms: ['enveloped', { method: 'exc-c14n' }] }] });
const passesUnder = (expect, xml) =>
  countPasses((onProgress) => checked(xml, { partial: true, signature: '#s', expect, onProgress }));

t.test('a guess that leaves out another Signature than the reference does is not taken for it', async (t) => {
  const MISMATCH = { code: 'ERR_DIGEST_MISMATCH' };
  for (const place of ['before:a', 'in:a', 'in:b', 'after:a']) {
    const signed = await sealed('<r><a Id="a"><b/></a></r>', { ...enveloped('#a'), place });
    const withForeign = await sealed(`<r><a Id="a"><b/>${FOREIGN}</a></r>`, { ...enveloped('#a'), place });
    for (const nested of [false, true]) {
      t.equal(await passesUnder({ uri: '#a', nested }, signed), place === 'in:b' && !nested ? 2 : 1, place);
      t.equal(await passesUnder({ uri: '#a', nested }, withForeign), 2);
      await t.rejects(passesUnder({ uri: '#a', nested }, signed.replace('</a>', `${FOREIGN}$&`)), MISMATCH);
    }
  }
});

t.test('an object is left out with the signature that it is in, whatever was guessed', async (t) => {
  const signed = await sealed('<r/>', { ...enveloped('#o'), objects: [{ id: 'o', text: 'unsigned' }] });
  t.equal(await passesUnder({ uri: '#o' }, signed), 2);
});

t.test('an ID that was guessed right may still be missing', async (t) => {
  const signed = await sealed('<r><a Id="a"/></r>', enveloped('#a'));
  await t.rejects(passesUnder({ uri: '#a' }, signed.replace(' Id="a"', '')), { code: 'ERR_ID_NOT_FOUND' });
});

t.test('the enveloped transform meets its guess as a filter too, and under an XPointer', async (t) => {
  const transforms = [{ filter: [{ subtract: 'here()/ancestor::ds:Signature[1]' }] }, { method: 'exc-c14n' }];
  t.equal(await passesUnder({}, await sealed('<r/>', { id: 's', references: [{ uri: '', transforms }] })), 1);
  t.equal(await passesUnder({ uri: '#xpointer(/)' }, await sealed('<r/>', enveloped('#xpointer(/)'))), 1);
});
