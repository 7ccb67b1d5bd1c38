import { X509Certificate } from 'node:crypto';
import t from 'tap';
import { sign } from '../../../dist/modules/index.js';
import { entities } from '../../../dist/modules/saml.js';
import { CERT, DSIG, KEY } from '../../support/documents.js';
import { toArray } from '../../support/streams.js';

const METADATA = 'urn:oasis:names:tc:SAML:2.0:metadata';
const CERTIFICATE = new X509Certificate(CERT).raw.toString('base64');
const entity = (id, content = '') =>
  `<EntityDescriptor xmlns="${METADATA}" entityID="${id}">${content}</EntityDescriptor>`;
const group = (content) => `<EntitiesDescriptor xmlns="${METADATA}">${content}</EntitiesDescriptor>`;

async function listed(xml, options) {
  return toArray(entities(await sign(xml, { key: KEY, place: 'first' }).text(), { key: CERT, ...options }));
}
const idsIn = async (xml, options) => (await listed(xml, options)).map(({ entityId }) => entityId);
const providerWith = async (content) =>
  (await listed(entity('one', `<IDPSSODescriptor>${content}</IDPSSODescriptor>`)))[0].idp;

t.test('only the descriptors of SAML are entities, groups and roles', async (t) => {
  const foreign = (name, content = '') => `<${name} xmlns="urn:other" entityID="foreign">${content}</${name}>`;
  const aggregate = group(
    foreign('EntityDescriptor') + foreign('EntitiesDescriptor', entity('hidden')) + entity('real'),
  );
  t.strictSame(await idsIn(aggregate), ['real']);
  await t.rejects(listed(`<Extensions xmlns="${METADATA}">${entity('hidden')}</Extensions>`), { code: 'ERR_SYNTAX' });
  t.strictSame((await listed(entity('one', `${foreign('IDPSSODescriptor')}<Organization/>`)))[0].roles, []);
});

t.test('an entity is no longer valid at its validUntil, and nor is one within it', async (t) => {
  const end = new Date('2100-01-01T00:00:00Z');
  const xml = group(entity('ending', entity('within')).replace('>', ` validUntil="${end.toISOString()}">`));
  t.strictSame(await idsIn(xml, { now: new Date(end - 1), clockSkew: 0 }), ['ending']);
  t.strictSame(await idsIn(xml, { now: end, clockSkew: 0 }), []);
});

t.test('an empty certificate is no key, and nor is a chain of more than 16', async (t) => {
  const countFor = async (texts) => {
    const certificates = texts.map((text) => `<X509Certificate>${text}</X509Certificate>`).join('');
    const key = `<KeyDescriptor><KeyInfo xmlns="${DSIG}"><X509Data>${certificates}</X509Data></KeyInfo></KeyDescriptor>`;
    return (await providerWith(key)).signingCertificates.length;
  };
  t.equal(await countFor(['']), 0);
  t.equal(await countFor(Array(16).fill(CERTIFICATE)), 1);
  t.equal(await countFor(Array(17).fill(CERTIFICATE)), 0);
});

t.test('an endpoint needs a binding and a location, and may have an index and be the default', async (t) => {
  const attributes = [
    'Binding="b"',
    'Location="l"',
    'Binding="b" Location="l"',
    'Binding="b" Location="l" index="2" isDefault="1"',
  ];
  const { endpoints } = await providerWith(attributes.map((each) => `<Service ${each}/>`).join(''));
  t.strictSame(
    endpoints.map(({ index, isDefault }) => [index, isDefault]),
    [
      [undefined, false],
      [2, true],
    ],
  );
});
