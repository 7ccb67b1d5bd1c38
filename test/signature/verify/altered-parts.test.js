// A second signer cannot make the first one answer for an element that says something else.
import t from 'tap';
import { extractSigned, sign, verify, verifyRecords } from '../../../dist/modules/index.js';
import { CERT, KEY, SECRET } from '../../support/documents.js';
import { sealed } from '../../support/signing.js';

const keys = { key: CERT, secret: SECRET, allow: ['xpath'] };
const exclusive = { method: 'exc-c14n' };
const ORDER = '<order Id="o"><note>do <b>not </b>pay</note><cancelled><item>gold</item></cancelled></order>';

async function afterSecondSigner(document, transform, first = { uri: '#o' }) {
  const once = await sealed(document, { references: [first] });
  const references = [{ uri: '#o', transforms: [transform, exclusive] }];
  const twice = await sign(once, { key: KEY, references, allow: ['xpath'] }).text();
  const options = { ...keys, require: '//item' };
  const { signers } = await verify(twice, options);
  return { text: await extractSigned(twice, options).text(), signers: signers.map(({ source }) => source) };
}

t.test('a word or a wrapper that is cut out leaves the first signer with its own bytes', async (t) => {
  for (const transform of [
    { filter: [{ subtract: '//b' }] },
    { filter: [{ subtract: '//cancelled' }, { union: '//item' }] },
    { xpath: 'not(ancestor-or-self::*[. = "not "])' },
    { xpath: 'not(self::cancelled or (parent::cancelled and not(self::item)))' },
  ])
    t.same(await afterSecondSigner(`<r>${ORDER}</r>`, transform), { text: ORDER, signers: ['secret'] });
});

t.test('an element cannot be lifted out of a Signature that the first signer signed', async (t) => {
  const inner = '<s:Signature xmlns:s="http://www.w3.org/2000/09/xmldsig#"><w><x/></w></s:Signature>';
  const document = `<r><order Id="o"><item/>${inner}</order></r>`;
  const signersWith = async (transform) => {
    const once = await sealed(document, { references: [{ uri: '#o' }] });
    const references = [{ uri: '#o', transforms: [transform, exclusive] }];
    const twice = await sign(once, { key: KEY, references, allow: ['xpath'] }).text();
    return (await verify(twice, { ...keys, require: '//item', signature: '/r/Signature' })).signers.length;
  };
  t.equal(await signersWith({ filter: [{ subtract: '//ds:Signature' }] }), 2);
  t.equal(await signersWith({ xpath: 'not(ancestor-or-self::ds:Signature[w])' }), 2);
  t.equal(await signersWith({ filter: [{ subtract: '//ds:Signature' }, { union: '//x' }] }), 1);
  t.equal(await signersWith({ xpath: 'not(ancestor-or-self::ds:Signature[w]) or ancestor-or-self::x' }), 1);
});

t.test('signers who both cut the same out are both listed', async (t) => {
  const transform = { filter: [{ subtract: '//b' }] };
  const first = { uri: '#o', digest: 'sha512', transforms: [transform, { ...exclusive, prefixes: ['p'] }] };
  const { signers } = await afterSecondSigner(`<r xmlns:p="urn:p">${ORDER}</r>`, transform, first);
  t.same(signers, ['secret', 'key']);
});

t.test('equal bytes under another URI are not what a signer signed', async (t) => {
  const resolve = () => 'same';
  const once = await sealed('<r/>', { references: [{ uri: 'urn:a' }], resolve });
  const twice = await sign(once, { key: KEY, references: [{ uri: 'urn:a' }, { uri: 'urn:b' }], resolve }).text();
  t.match((await verify(twice, { ...keys, partial: true, resolve })).signers, { length: 1, 0: { source: 'key' } });
});

t.test('a record names its unchecked manifests', async (t) => {
  const objects = [{ manifest: { id: 'm', references: [{ uri: 'urn:file' }] } }];
  const record = await sealed('<e Id="e"/>', {
    references: [{ uri: '#e' }, { uri: '#m' }],
    objects,
    resolve: () => 'x',
  });
  const found = [];
  for await (const each of verifyRecords(`<f>${record}</f>`, '/f/e', keys)) found.push(...each.uncheckedManifests);
  t.match(found, [/\/e\/Signature\/Object\/Manifest$/]);
});
