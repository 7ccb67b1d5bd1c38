import { X509Certificate } from 'node:crypto';
import t from 'tap';
import { sign } from '../../../dist/modules/index.js';
import { entities } from '../../../dist/modules/saml.js';
import { CERT, DSIG, KEY, readCorpus, RSA_CERT } from '../../support/documents.js';
import { consumed, issued } from '../../support/saml.js';
import { asStream, toArray } from '../../support/streams.js';

const key = (pem, use = '') =>
  `<KeyDescriptor${use && ` use="${use}"`}><KeyInfo xmlns="${DSIG}"><X509Data><X509Certificate>${new X509Certificate(pem).raw.toString('base64')}</X509Certificate></X509Data></KeyInfo></KeyDescriptor>`;
const entity = (id, content = '', attributes = '') =>
  `<EntityDescriptor entityID="${id}"${attributes}>${content}</EntityDescriptor>`;
const PAST = ' validUntil="2020-01-01T00:00:00Z"';
const IDP = `<IDPSSODescriptor>${key(RSA_CERT)}${key(CERT, 'encryption')}<SingleSignOnService Binding="urn:b" Location="https://idp.example/sso"/></IDPSSODescriptor>`;
const AGGREGATE = [
  '<EntitiesDescriptor xmlns="urn:oasis:names:tc:SAML:2.0:metadata" validUntil="2999-01-01T00:00:00Z">',
  `<Extensions>${entity('extension')}</Extensions>`,
  entity('idp', `<Extensions>${entity('smuggled')}</Extensions>${IDP}<SPSSODescriptor${PAST}/>`),
  entity('expired', entity('within'), PAST),
  `<EntitiesDescriptor${PAST}>${entity('old group')}</EntitiesDescriptor>`,
  `<EntitiesDescriptor validUntil="2500-01-01T00:00:00Z">${entity('grouped')}</EntitiesDescriptor>`,
  '</EntitiesDescriptor>',
].join('');
const signed = await sign(AGGREGATE, { key: KEY, place: 'first' }).text();
const listed = (source, options) => toArray(entities(source, { key: CERT, ...options }));

t.test('the live entities of an aggregate come with endpoints, and keys that are ready for use', async (t) => {
  const all = await listed(asStream(signed.replace('</ds:Signature>', `<ds:Object>${entity('forged')}</ds:Object>$&`)));
  t.strictSame(
    all.map(({ entityId, validUntil }) => [entityId, validUntil.getUTCFullYear()]),
    [
      ['idp', 2999],
      ['grouped', 2500],
    ],
  );
  const [{ idp, sp }] = all;
  t.has(idp.endpoints, [{ type: 'SingleSignOnService', binding: 'urn:b', location: 'https://idp.example/sso' }]);
  t.strictSame([sp, idp.signingCertificates.length, idp.encryptionCertificates.length], [undefined, 1, 2]);
  await t.resolves(consumed(await issued(), { key: idp.signingCertificates }));
});

t.test('metadata that is changed, unsigned, expired or something else gives nothing', async (t) => {
  await t.rejects(entities(signed.replace('grouped', 'evil'), { key: CERT }).next(), { code: 'ERR_DIGEST_MISMATCH' });
  await t.rejects(listed(AGGREGATE), { code: 'ERR_NO_SIGNATURE' });
  await t.rejects(listed(signed, { now: new Date('3000-01-01') }), { code: 'ERR_STALE' });
  await t.rejects(listed(await sign('<a/>', { key: KEY }).text()), { code: 'ERR_SYNTAX' });
});

async function alone(content, change = (xml) => xml) {
  const xml = change(entity('one', content, ' xmlns="urn:oasis:names:tc:SAML:2.0:metadata"'));
  return (await listed(await sign(xml, { key: KEY, place: 'first' }).text()))[0];
}

t.test("a key's certificate is the last of its chain, in whatever order that comes", async (t) => {
  const [signer, ca] = ['signer', 'ca'].map((name) => readCorpus(`pki/${name}.pem`));
  for (const [first, second] of [
    [signer, ca],
    [ca, signer],
  ]) {
    const chain = (key(first) + key(second)).replace(/<\/X509Data>.*?<X509Data>/, '');
    const { idp } = await alone(`<IDPSSODescriptor>${chain}</IDPSSODescriptor>`);
    t.strictSame(idp.signingCertificates, [String(new X509Certificate(signer))]);
  }
});

t.test('a role has its own end and protocols, and that for 2.0 is preferred', async (t) => {
  const protocolOf = (version) => `urn:oasis:names:tc:SAML:${version}:protocol`;
  const role = (version) =>
    `<IDPSSODescriptor validUntil="2400-01-01T00:00:00Z" protocolSupportEnumeration="urn:x ${protocolOf(version)}"/>`;
  const { idp } = await alone(role('1.1') + role('2.0'));
  t.strictSame([idp.protocols, idp.validUntil], [['urn:x', protocolOf('2.0')], new Date('2400-01-01')]);
});

t.test('an entity must have an ID', (t) =>
  t.rejects(
    alone(IDP, (xml) => xml.replace(' entityID="one"', '')),
    { code: 'ERR_SYNTAX' },
  ),
);
