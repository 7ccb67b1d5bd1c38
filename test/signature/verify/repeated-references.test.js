import t from 'tap';
import { extractSigned } from '../../../dist/modules/index.js';
import { DSIG, SECRET } from '../../support/documents.js';
import { checked, sealed } from '../../support/signing.js';

const resolve = () => 'data';
const manifest = { id: 'm', references: [{ uri: 'urn:member' }] };

t.test('equal data comes out once for each URI, however often that is repeated', async (t) => {
  const references = ['urn:a', 'urn:b', 'urn:a', 'urn:b'].map((uri) => ({ uri }));
  const signed = await sealed('<r/>', { references, resolve });
  t.equal(await extractSigned(signed, { secret: SECRET, partial: true, resolve }).text(), 'datadata');
});

t.test('data may be covered by one reference among several', async (t) => {
  const signed = await sealed('<r><a Id="a"/></r>', { references: [{ uri: '#a' }, {}], data: 'data' });
  await t.resolves(checked(signed, { partial: true, data: 'data' }));
  const without = await sealed('<r><a Id="a"/></r>', { select: '#a' });
  await t.rejects(checked(without, { partial: true, data: 'data' }), { code: 'ERR_NOT_COVERED' });
});

t.test("a member of a root signature's manifest is checked and listed once", async (t) => {
  const signed = await sealed('<r/>', {
    enveloping: true,
    references: [{ uri: '#m' }],
    objects: [{ manifest }],
    resolve,
  });
  const { signatures } = await checked(signed, { manifests: true, resolve });
  t.same(
    signatures[0].manifests.map(({ references }) => references.map(({ uri }) => uri)),
    [['urn:member']],
  );
});

t.test('an external manifest is reported as unchecked beside one in the document', async (t) => {
  const references = [{ uri: '#m' }, { uri: 'urn:manifest', type: `${DSIG}Manifest` }];
  const signed = await sealed('<r/>', { references, objects: [{ manifest }], resolve });
  const { uncheckedManifests } = await checked(signed, { partial: true, resolve });
  t.match(uncheckedManifests, [/Manifest/, 'urn:manifest']);
});
