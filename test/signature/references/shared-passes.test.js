// Pointers of a KeyInfo share a pass only where that gives what a pass of their own would.
import t from 'tap';
import { XmlSealError } from '../../../dist/modules/index.js';
import { DSIG, SECRET } from '../../support/documents.js';
import { checked, sealed } from '../../support/signing.js';
import { MIB } from '../../support/streams.js';

const signed = await sealed('<r><a Id="a"/></r>', { select: '#a' });
const name = (id) => `<KeyName xmlns="${DSIG}" Id="${id}">${id}</KeyName>`;
const pointer = (id, content = '') => `<ds:RetrievalMethod URI="#${id}">${content}</ds:RetrievalMethod>`;
const IDS = ['one', 'two', 'three'];

async function followed({ pointers = '', object = '', content = '', onPass = () => {} }) {
  const keyInfo = `<ds:KeyInfo>${IDS.map((id) => pointer(id)).join('')}${pointers}</ds:KeyInfo>`;
  const xml = signed
    .replace('</ds:SignatureValue>', `$&${keyInfo}<ds:Object>${object}</ds:Object>`)
    .replace('</r>', `${content}${IDS.map(name).join('')}$&`);
  const outcome = { passes: 0 };
  const secret = ({ names }) => (outcome.names = names) && SECRET;
  const onProgress = ({ pass }) => pass > outcome.passes && onPass((outcome.passes = pass));
  await checked(xml, { secret, onProgress, require: '/r/a', expect: { uri: '#a' } });
  return outcome;
}

t.test('the enveloped transform of a pointer leaves out what is in the signature', async (t) => {
  const enveloped = `<ds:Transforms><ds:Transform Algorithm="${DSIG}enveloped-signature"/></ds:Transforms>`;
  t.same((await followed({ pointers: pointer('in'), object: name('in') })).names, [...IDS, 'in']);
  await t.rejects(followed({ pointers: pointer('in', enveloped), object: name('in') }), /does not lead to an element/);
});

t.test('a shared pass keeps no more than 8 MiB', async (t) => {
  const beside = (length) => followed({ content: `<RetrievalMethod URI="#p"/><p Id="p">${'.'.repeat(length)}</p>` });
  const target = '<p Id="p"></p>';
  const [small, full] = [await beside(MIB), await beside(8 * MIB - target.length)];
  t.same(full, { names: IDS, passes: small.passes + 1 });
});

t.test("a failure of the caller's function ends the verification, in whichever pass it comes", async (t) => {
  const { passes } = await followed({});
  t.ok(passes > 4);
  for (let failing = 1; failing <= passes; failing++) {
    const onPass = (pass) => {
      if (pass === failing) throw new Error('once');
    };
    await t.rejects(followed({ onPass }), /once/, `pass ${failing}`);
  }
});

t.test('a limit that is met in a shared pass ends the verification too', async (t) => {
  const { passes } = await followed({});
  for (let failing = 1; failing <= passes; failing++) {
    const onPass = (pass) => {
      if (pass === failing) throw new XmlSealError('ERR_LIMIT', 'once');
    };
    await t.rejects(followed({ onPass }), { code: 'ERR_LIMIT' }, `pass ${failing}`);
  }
});
