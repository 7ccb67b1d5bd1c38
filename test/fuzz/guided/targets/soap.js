import { loadKey } from '../../../../dist/modules/index.js';
import { RSA_CERT, RSA_KEY } from '../../../support/documents.js';
import { ACTION, envelope, opened, secured, SOAP_12 } from '../../../support/soap.js';
import { MIME } from '../../mime-format.js';
import { asText, bytesOf, mutate } from '../../mutate.js';
import { SIGNED_XML } from '../../signed-corpus.js';
import { PROTECTIONS } from '../../soap-messages.js';
import { assertSigned } from '../oracle.js';

export const tokens = [...SIGNED_XML.tokens, ...MIME.tokens];
export const reshape = (text, random) =>
  mutate(text, random, text.startsWith('multipart') && random.oneIn(2) ? MIME : SIGNED_XML);

const key = await loadKey(RSA_KEY);
const [OLD, NEW] = [envelope(), envelope({ header: ACTION, namespace: SOAP_12 })];
const KEY_REFERENCES = ['pkipath', 'pkcs7', 'embedded', 'issuer-serial', 'ski', 'thumbprint'];
const WITH_TOKENS = [
  ...KEY_REFERENCES.map((how) => ({
    to: RSA_CERT,
    keyReference: how,
    recipientReference: how,
    signed: ['body', 'timestamp', 'token'],
  })),
  { username: { name: 'ada', password: 'pw' }, signed: ['body', 'timestamp', 'username'] },
  { to: RSA_CERT, encrypted: ['body', 'wsa:Action', 'signature'], signed: ['body', 'timestamp', 'wsa:Action'] },
];

/** The first line of a seed is its Content-Type, so that the fuzzer changes that too. */
async function seedOf(source, options) {
  const { text, contentType } = await secured(source, options);
  return { text: `${contentType}\n${text}`, at: Date.now(), hasPassword: 'username' in options };
}

export async function makeSeeds() {
  return Promise.all([
    ...PROTECTIONS.flatMap((options) => [seedOf(OLD, options), seedOf(NEW, options)]),
    ...WITH_TOKENS.map((options) => seedOf(NEW, options)),
    ...[OLD, NEW].map((xml) => ({ text: asText(xml), isUnsigned: true })),
  ]);
}

async function contentOf(entity, { at, hasPassword }, feed) {
  const [, contentType, text] = /^([^\n]*)\n?([^]*)/.exec(entity);
  const policy = { key, at: new Date(at), ...(hasPassword && { password: () => 'pw' }) };
  const { xml, files, message } = await opened({ text, contentType }, policy, feed);
  return JSON.stringify([xml, Object.entries(files).sort(), message.username]);
}

export async function check(seed, text, feed, seeds) {
  if (seed.isUnsigned) return opened(await secured(bytesOf(text), { to: RSA_CERT }), { key }, feed);
  await assertSigned(await contentOf(text, seed, feed), seed, seeds, (original) => contentOf(original, seed));
}
