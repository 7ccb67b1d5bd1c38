// What the caller gives is used or reported, and a signature over little says so.
import { join } from 'node:path';
import t from 'tap';
import { extractSigned, sign, verify } from '../../../dist/modules/index.js';
import { xmlseal } from '../../support/command.js';
import { CERT, corpusPath, DSIG, KEY } from '../../support/documents.js';
import { checked, sealed } from '../../support/signing.js';

const report = (input, ...flags) => xmlseal(['verify', '--secret', corpusPath('keys/hmac.bin'), ...flags], { input });
const withManifest = (members, options) => ({
  references: [{ uri: '' }, { uri: '#m', type: `${DSIG}Manifest` }],
  objects: [{ manifest: { id: 'm', references: members } }],
  ...options,
});
const withStrayManifest = async () =>
  (await sealed('<r/>')).replace('</ds:Signature>', '<ds:Object><ds:Manifest/></ds:Object>$&');

t.test('data that no reference uses is not covered', async (t) => {
  const notCovered = { code: 'ERR_NOT_COVERED', message: /does not cover the data/ };
  const enveloped = await sealed('<r Id="r"/>');
  for (const options of [{}, { partial: true }, { require: '#r' }, { manifests: true }])
    await t.rejects(checked(enveloped, { data: 'other', ...options }), notCovered);
  await t.rejects(checked(await sealed('<r/>', { enveloping: true }), { data: '' }), notCovered);
  const byUri = await sealed('text', { detached: { uri: 'a.txt' } });
  await t.rejects(checked(byUri, { data: 'text', resolve: () => 'text' }), notCovered);
  await t.resolves(checked(await sealed('text', { detached: true }), { data: 'text' }));
});

t.test('data is checked against a member of a manifest, and no other member is', async (t) => {
  const signed = await sealed('<r/>', withManifest([{}, { uri: 'b.txt' }], { data: 'text', resolve: () => 'b' }));
  t.same((await checked(signed, { data: 'text' })).uncheckedManifests, ['/r/Signature/Object/Manifest']);
  await t.rejects(checked(signed, { data: 'other' }), { code: 'ERR_MANIFEST_MISMATCH' });
});

t.test('where data is found in a manifest, no member in the document is checked beside it', async (t) => {
  const signed = await sealed('<r><a Id="a"/></r>', withManifest([{}, { uri: '#a' }], { data: 'text' }));
  for (const options of [{}, { partial: true }, { signedTogether: true }])
    t.equal((await checked(signed, { data: 'text', ...options })).uncheckedManifests.length, 1);
});

t.test('an element that is only said to be a manifest has no members to check', async (t) => {
  const signed = await sealed('<r Id="r"/>', { references: [{ uri: '#r', type: `${DSIG}Manifest` }] });
  t.same((await checked(signed)).uncheckedManifests, []);
});

t.test('whoever did not sign the data is no signer', async (t) => {
  const both = await sign(await sealed('<r><a Id="a"/></r>', { select: '#a' }), {
    key: KEY,
    references: [{}],
    data: 'text',
  }).text();
  t.same((await checked(both, { key: CERT, require: 'a', data: 'text' })).signers, []);
});

t.test('sign refuses data that it would not sign', async (t) => {
  for (const options of [{}, { each: 'r' }, { detached: true }, { enveloping: true }, { references: [{ uri: '' }] }])
    await t.rejects(sealed('<r/>', { data: 'text', ...options }), {
      code: 'ERR_USAGE',
      message: /would not be signed/,
    });
});

t.test('a manifest whose members were not all checked is named', async (t) => {
  const parts = { 'a.txt': 'a', 'b.txt': 'b' };
  const resolve = (uri) => parts[uri];
  const signed = await sealed('<r/>', withManifest([{ uri: 'a.txt' }, { uri: 'b.txt' }], { resolve }));
  const unchecked = async (options) => (await checked(signed, { resolve, ...options })).uncheckedManifests;
  const path = ['/r/Signature/Object/Manifest'];
  t.same(await unchecked({}), path);
  t.same(await unchecked({ partial: true }), path);
  t.same(await unchecked({ require: 'a.txt' }), path);
  t.same(await unchecked({ require: ['a.txt', 'b.txt'] }), []);
  t.same(await unchecked({ manifests: true }), []);
  t.same(
    (await checked(await withStrayManifest())).uncheckedManifests,
    [],
    'one that is not signed is nobody’s statement',
  );
});

t.test('the report names a manifest whose members were not checked', async (t) => {
  const signed = await sealed('<r/>', withManifest([{ uri: 'a.txt' }], { resolve: () => 'a' }));
  t.match(
    report(signed).stdout,
    /^not checked: members of the manifest \/r\/Signature\/Object\/Manifest.*--manifests/m,
  );
  t.same(JSON.parse(report(signed, '--json').stdout).uncheckedManifests, ['/r/Signature/Object/Manifest']);
  t.notMatch(report(await withStrayManifest()).stdout, /not checked/);
});

t.test('of the unchecked manifests under one reference, the first hundred are named', async (t) => {
  const manifests = Array.from({ length: 102 }, (_, index) => `<p${index}><ds:Manifest/></p${index}>`);
  const { uncheckedManifests } = await checked(await sealed(`<r xmlns:ds="${DSIG}">${manifests.join('')}</r>`));
  t.same([uncheckedManifests.length, uncheckedManifests.at(-1)], [100, '/r/p99/Manifest']);
});

t.test('a manifest that is never opened is named by its reference', async (t) => {
  const type = `${DSIG}Manifest`;
  const resolve = () => `<Manifest xmlns="${DSIG}"/>`;
  const outside = await sealed('<r/>', { references: [{ uri: '' }, { uri: 'm.xml', type }], resolve });
  t.same((await checked(outside, { resolve, manifests: true })).uncheckedManifests, ['m.xml']);

  const through = (filter) =>
    sealed(
      '<r/>',
      withManifest([{ uri: '' }], {
        references: [{ uri: '' }, { uri: '#o', type, transforms: [{ filter }] }],
        objects: [{ id: 'o', manifest: { references: [{ uri: '' }] } }],
      }),
    );
  const unchecked = async (filter) => (await checked(await through(filter), { manifests: true })).uncheckedManifests;
  t.same(await unchecked([{ subtract: '//ds:DigestMethod' }]), ['#o']);
  t.same(await unchecked([{ intersect: '//ds:Manifest' }]), []);
});

t.test('a reference that selects nothing says so', async (t) => {
  const allow = ['xpath'];
  for (const transform of [{ filter: [{ intersect: '//absent' }] }, { xpath: '//absent' }]) {
    const signed = await sealed('<r>10</r>', { references: [{ uri: '', transforms: [transform] }], allow });
    const { signatures } = await checked(signed.replace('10', '99'), { partial: true, allow });
    t.match(signatures[0].references[0].covers, { whole: false, empty: true });
  }
  const covers = async (signed, options) => (await checked(await signed, options)).signatures[0].references[0].covers;
  const some = { references: [{ uri: '', transforms: [{ filter: [{ intersect: '//a' }] }] }] };
  t.match(await covers(sealed('<r><a/></r>', some), { partial: true }), { whole: false, empty: false });
  const onTree = { references: [{ uri: '', transforms: [{ xpath: 'self::a' }] }], allow };
  t.match(await covers(sealed('<r><a/></r>', onTree), { partial: true, allow }), { whole: false, empty: false });
  t.match(await covers(sealed('', { detached: true }), { data: '' }), { whole: true, empty: false });
});

t.test('the report says when a reference selects nothing', async (t) => {
  const signed = await sealed('<r/>', {
    references: [{ uri: '', transforms: [{ filter: [{ intersect: '//absent' }] }] }],
  });
  t.match(report(signed, '--partial').stdout, /covers NOTHING of the document/);
});

t.test('the advice for an uncovered document never names a part of a signature', async (t) => {
  const signed = (references) =>
    sealed(`<r><a Id="a"/><b/><Manifest xmlns="${DSIG}" Id="m"/></r>`, {
      references,
      objects: [{ id: 'o', text: 'x' }],
    });
  const message = async (...uris) =>
    (await checked(await signed(uris.map((uri) => ({ uri })))).catch((error) => error)).message;
  t.notMatch(await message('#o', '#m'), /\/r\//);
  t.match(await message('#o', '#m', '#a'), /covers only \/r\/a\.\n.*--require \/r\/a /);
});

t.test('the report says when not every signature covers the content', async (t) => {
  const first = await sealed('<r><a Id="a"/><b Id="b"/></r>', { select: '#a' });
  const apart = await sign(first, { key: KEY, select: '#b' }).text();
  const flags = ['--key', corpusPath('keys/p256.cert.pem'), '--require', 'a'];
  t.match(report(apart, ...flags).stdout, /^note: all of the content is signed only by secret 1$/m);
  t.match(report(apart, ...flags, '--require', 'b').stdout, /^note: no one signature covers all/m);
  const output = join(t.testdir(), 'out.xml');
  t.match(report(apart, ...flags, '--require', 'b', '--signed-together', '-o', output), {
    status: 1,
    stderr: /ERR_NOT_COVERED/,
  });
  t.notMatch(report(first, '--require', 'a').stdout, /note/);
});

t.test('a value that held while guessing vouches for no other SignedInfo', async (t) => {
  // The guess reads the last signature of a large input as text, and so finds one in a comment.
  const padding = `<p>${'.'.repeat(600_000)}</p>`;
  const signedBy = (options, amount) => sign(`<r>${padding}<pay>${amount}</pay></r>`, options).text();
  const genuine = await signedBy({ key: KEY }, 10);
  const [signature] = /<ds:Signature .*<\/ds:Signature>/s.exec(genuine);
  const [digest] = /<ds:DigestValue>[^<]+/.exec(await signedBy({ secret: 'any' }, 9999));
  const forged = `${genuine.replace('>10<', '>9999<').replace(/<ds:DigestValue>[^<]+/, digest)}<!--${signature}-->`;
  await t.rejects(extractSigned(forged, { key: CERT }).text(), { code: 'ERR_SIGNATURE_INVALID' });

  // The same bytes are another SignedInfo where they inherit other namespaces.
  const inclusive = await signedBy({ key: KEY, references: [{ uri: '', method: 'exc-c14n' }], method: 'c14n' }, 10);
  const [own] = /<ds:Signature .*<\/ds:Signature>/s.exec(inclusive);
  const moved = `${inclusive.replace(own, `<w xmlns:u="urn:u">${own}</w>`)}<!--${own}-->`;
  await t.rejects(verify(moved, { key: CERT }), { code: 'ERR_SIGNATURE_INVALID' });

  // The key that KeyInfo names is looked up again where KeyInfo differs.
  const named = await signedBy({ key: { name: 'ann', key: KEY }, keyInfo: 'name' }, 10);
  const renamed = `${named.replace('>ann<', '>bob<')}<!--${/<ds:Signature .*<\/ds:Signature>/s.exec(named)[0]}-->`;
  await t.rejects(verify(renamed, { key: ({ names }) => (names[0] === 'ann' ? CERT : undefined) }), {
    code: 'ERR_NO_KEY',
  });
});
