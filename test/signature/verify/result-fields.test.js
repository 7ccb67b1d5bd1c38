import t from 'tap';
import { VerifyStream } from '../../../dist/modules/index.js';
import { SECRET } from '../../support/documents.js';
import { checked, sealed } from '../../support/signing.js';

const signed = await sealed('<r><a Id="a"/></r>', { references: [{ uri: '' }, { uri: '#a' }] });

t.test('a reference says whether it covers the document or an element', async (t) => {
  const [{ references }] = (await checked(signed)).signatures;
  t.same(
    references.map(({ covers }) => covers.kind),
    ['document', 'element'],
  );
});

t.test('a result does not hold the secret', async (t) => {
  t.equal((await checked(signed)).signers[0].publicKey, undefined);
});

t.test('a result holds no digested bytes unless they are asked for', async (t) => {
  const output = new VerifyStream({ secret: SECRET });
  await new Response(new Blob([signed]).stream().pipeThrough(output)).text();
  const [{ references, signedInfo }] = (await output.result).signatures;
  t.equal(references[0].bytes, undefined);
  t.equal(signedInfo, undefined);
});
