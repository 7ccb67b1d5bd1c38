import { CASES } from '../../../../corpus/cases.js';
import { extractSigned, sign, verify } from '../../../../dist/modules/index.js';
import { signingWith } from '../../../support/corpus.js';
import { readCorpus } from '../../../support/documents.js';
import { readUntilError } from '../../../support/streams.js';
import { asText, bytesOf, mutate } from '../../mutate.js';
import { SIGNED, SIGNED_XML } from '../../signed-corpus.js';
import { assertSigned } from '../oracle.js';

export const { tokens } = SIGNED_XML;
export const reshape = (text, random) => mutate(text, random, SIGNED_XML);

const POLICIES = new Map(SIGNED.map(({ name, trust, options }) => [name, { ...trust, ...options }]));
POLICIES.set('roots', { trust: readCorpus('pki/root.pem') });

export async function makeSeeds() {
  const certified = {
    key: readCorpus('pki/signer.key'),
    cert: ['signer', 'ca'].map((name) => readCorpus(`pki/${name}.pem`)),
  };
  const chained = await sign('<r>bolts</r>', { ...certified, keyInfo: 'chain' }).text();
  const templates = SIGNED.filter(({ name, key }) => key === 'rsa' && name.endsWith('xmlsec1.xml'));
  return [
    ...SIGNED.map(({ name, text }) => ({ name, text })),
    { name: 'roots', text: chained },
    ...templates.map(({ name }) => ({ name, text: asText(CASES[name.split('.')[0]].template), isTemplate: true })),
  ];
}

async function signedContent(source, policy) {
  const { bytes, error } = await readUntilError(extractSigned(source, policy));
  if (error && bytes.length > 0) throw new Error(`released ${bytes.length} bytes before it failed with ${error.code}`);
  if (error) throw error;
  return asText(bytes);
}

/** A template is signed after the change, which reaches the references and transforms that lie behind SignatureValue. */
async function checkTemplate(text, policy, feed) {
  const { allow, resolve } = policy;
  const signed = await sign(bytesOf(text), { ...signingWith('rsa'), template: true, allow, resolve }).bytes();
  await verify(feed(signed), policy);
}

export async function check(seed, text, feed, seeds) {
  const policy = POLICIES.get(seed.name);
  if (seed.isTemplate) return checkTemplate(text, policy, feed);
  const content = await signedContent(feed(bytesOf(text)), policy);
  await assertSigned(content, seed, seeds, (original) => signedContent(bytesOf(original), policy));
}
