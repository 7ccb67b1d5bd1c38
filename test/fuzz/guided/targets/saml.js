import { loadKey } from '../../../../dist/modules/index.js';
import { signMessage } from '../../../../dist/modules/saml.js';
import { RSA_CERT, RSA_KEY } from '../../../support/documents.js';
import { assertionIn, consumed, issued, SIGNING, unsigned } from '../../../support/saml.js';
import { bytesOf, mutate } from '../../mutate.js';
import { SIGNED_XML } from '../../signed-corpus.js';
import { assertSigned } from '../oracle.js';

export const tokens = [
  ...SIGNED_XML.tokens,
  ...['OneTimeUse', 'ProxyRestriction', 'Advice', 'EncryptedID', 'EncryptedAttribute'].map((name) => `<saml:${name}/>`),
];
export const reshape = (text, random) =>
  mutate(text, random, SIGNED_XML, [text, unsigned(text).replace('ada@', 'eve@')]);

const decryptionKey = await loadKey(RSA_KEY);

export async function makeSeeds() {
  const [signedTexts, unsignedTexts] = [[], []];
  for (const signed of ['assertion', 'response', 'both']) {
    for (const details of [{}, { encrypt: { to: RSA_CERT } }]) {
      const text = await issued({ signed, ...details });
      signedTexts.push(text);
      // Either signature suffices. The assertion's own is part of it only as the response's covers it.
      if (signed === 'both') signedTexts.push(text.replace(/<ds:Signature .*?<\/ds:Signature>/, ''));
    }
  }
  const [plain] = signedTexts;
  const forged = unsigned(assertionIn(plain)).replace('ada@', 'eve@').replace(' ID="', '$&x');
  signedTexts.push(plain.replace('<saml:Assertion ', `<samlp:Extensions>${forged}</samlp:Extensions>$&`));
  signedTexts.push(await issued({ version: '1.1' }), await issued({ status: ['Responder', 'AuthnFailed'] }));
  for (const version of ['2.0', '1.1']) unsignedTexts.push(unsigned(await issued({ version })));
  const now = Date.now();
  return [
    ...signedTexts.map((text) => ({ text, now })),
    ...unsignedTexts.map((text) => ({ text, now, isUnsigned: true })),
  ];
}

const claimsIn = async (source, { now }) =>
  JSON.stringify(await consumed(source, { decryptionKey, now: new Date(now) }));

export async function check(seed, text, feed, seeds) {
  // Signing after the change reaches the checks that lie behind the signature.
  if (seed.isUnsigned) return claimsIn(await signMessage(bytesOf(text), SIGNING), seed);
  await assertSigned(await claimsIn(feed(bytesOf(text)), seed), seed, seeds, (original) =>
    claimsIn(bytesOf(original), seed),
  );
}
