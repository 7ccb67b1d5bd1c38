import { constants, createPublicKey, privateEncrypt, sign as signBytes, webcrypto } from 'node:crypto';
import t from 'tap';
import { sign, verify } from '../../dist/modules/index.js';
import { signingWith } from '../support/corpus.js';
import { CERT, KEY, RSA_CERT, RSA_KEY } from '../support/documents.js';

const signedBy = (signer, options) => sign('<r/>', { signer, ...options }).text();

t.test('a signer may answer ECDSA in DER or raw', async (t) => {
  for (const name of ['p256', 'p521']) {
    const { key, cert } = signingWith(name);
    for (const dsaEncoding of ['der', 'ieee-p1363']) {
      const xml = await signedBy({
        key: cert,
        sign: async (data, { hash }) => signBytes(hash, data, { key, dsaEncoding }),
      });
      t.match(xml, 'X509Certificate');
      await t.resolves(verify(xml, { key: cert }));
    }
  }
});

t.test('a signer may take the digest, and is told the scheme', async (t) => {
  // RFC 8017 §9.2: the DigestInfo of SHA-256.
  const prefix = Buffer.from('3031300d060960864801650304020105000420', 'hex');
  await t.resolves(
    verify(
      await signedBy({
        key: createPublicKey(RSA_KEY),
        signDigest: (digest) => privateEncrypt(RSA_KEY, Buffer.concat([prefix, digest])),
      }),
      { key: RSA_CERT },
    ),
  );
  const pss = (data, { scheme, hash, saltLength }) =>
    scheme === 'rsa-pss' &&
    signBytes(hash, data, { key: RSA_KEY, padding: constants.RSA_PKCS1_PSS_PADDING, saltLength });
  await t.resolves(
    verify(await signedBy({ key: RSA_CERT, sign: pss }, { algorithm: 'rsa-pss-sha384' }), { key: RSA_CERT }),
  );
  await t.rejects(signedBy({ key: signingWith('ed25519').cert, signDigest: () => Buffer.alloc(64) }), {
    code: 'ERR_USAGE',
  });
});

t.test('a CryptoKey that cannot be extracted signs with its own algorithm', async (t) => {
  const algorithm = { name: 'RSA-PSS', hash: 'SHA-384', modulusLength: 2048, publicExponent: Uint8Array.of(1, 0, 1) };
  const { privateKey, publicKey } = await webcrypto.subtle.generateKey(algorithm, false, ['sign', 'verify']);
  const signer = {
    key: publicKey,
    sign: (data, { saltLength }) => webcrypto.subtle.sign({ name: 'RSA-PSS', saltLength }, privateKey, data),
  };
  for (const options of [{ key: privateKey }, { signer }]) {
    t.match(
      (await verify(await sign('<r/>', options).text(), { key: publicKey })).signatures[0].algorithm,
      /#sha384-rsa-MGF1$/,
    );
  }
});

t.test('a signer that fails, hangs or holds another key gives no signature', async (t) => {
  await t.rejects(signedBy({ key: CERT, sign: () => Promise.reject(new Error('locked')) }), {
    code: 'ERR_CALLBACK',
    message: /locked/,
  });
  await t.rejects(signedBy({ key: signingWith('brainpool').cert, sign: (data) => signBytes('sha256', data, KEY) }), {
    code: 'ERR_BAD_KEY',
  });
  for (const signer of [{ key: CERT }, { sign: () => '' }, { key: CERT, sign: () => 'text' }])
    await t.rejects(signedBy(signer), { code: 'ERR_USAGE' });
  const controller = new AbortController();
  let given;
  const hang = (_, { signal }) => new Promise(() => ((given = signal), controller.abort()));
  await t.rejects(signedBy({ key: CERT, sign: hang }, { signal: controller.signal }), { name: 'AbortError' });
  t.ok(given.aborted);
});
