// The value of each mutated signature is made anew, so that what a signer could write reaches the code behind that check.
import { match, ok } from 'node:assert/strict';
import { createHmac } from 'node:crypto';
import { DOMParser } from '@xmldom/xmldom';
import t from 'tap';
import { canonicalize, verify } from '../../dist/modules/index.js';
import { DSIG, SECRET, signatureIn } from '../support/documents.js';
import { fuzz, outcomeOf } from './checked.js';
import { bytesOf, mutate } from './mutate.js';
import { SIGNED, SIGNED_XML } from './signed-corpus.js';
import { mostlyWellFormed } from './xml-format.js';

const METHODS = `<ds:CanonicalizationMethod Algorithm="http://www.w3.org/2001/10/xml-exc-c14n#"/><ds:SignatureMethod Algorithm="http://www.w3.org/2001/04/xmldsig-more#hmac-sha256"/>`;
const SEEDS = SIGNED.filter(({ name }) => !/utf-16|latin-1|dtd/.test(name));
const DONORS = SEEDS.map(({ text }) => signatureIn(text));

async function resigned(text) {
  const { value } = await outcomeOf(() =>
    canonicalize(bytesOf(text), { method: 'exc-c14n', select: 'SignedInfo' }).bytes(),
  );
  const mac = createHmac('sha256', SECRET).update(value ?? '');
  return text.replace('>VALUE<', `>${mac.digest('base64')}<`);
}

/** XML Signature 1.1 §4, as the names of each element's children. */
const CONTENT = {
  Signature: /^SignedInfo SignatureValue( KeyInfo)?( Object)*$/,
  SignedInfo: /^CanonicalizationMethod SignatureMethod( Reference)+$/,
  Reference: /^(Transforms )?DigestMethod DigestValue$/,
  Transforms: /^Transform( Transform)*$/,
  SignatureValue: /^$/,
  DigestValue: /^$/,
};

function assertSchema(element) {
  const content = CONTENT[element.localName];
  if (/Method$|^Transform$/.test(element.localName)) ok(element.hasAttribute('Algorithm'));
  if (!content) return;
  const children = [...element.childNodes].filter(({ nodeType }) => nodeType === element.ELEMENT_NODE);
  match(children.map((child) => (child.namespaceURI === DSIG ? child.localName : '?')).join(' '), content);
  children.forEach(assertSchema);
}

fuzz(t, 'a mutated signature that holds is accepted only if it keeps to the schema', {
  runs: 80,
  async generate(random) {
    const { name, text } = random.pick(SEEDS);
    const signature = signatureIn(text)
      .replace(/<ds:CanonicalizationMethod.*?(?=<ds:Reference)/s, (methods) => (random.oneIn(8) ? methods : METHODS))
      .replace(/(?<=<ds:SignatureValue>)[^<]*/, 'VALUE');
    const mutated = () => text.replace(signatureIn(text), () => mutate(signature, random, SIGNED_XML, DONORS));
    return { name, text: await resigned(await mostlyWellFormed(mutated)) };
  },
  async check({ name, text }) {
    const { options } = SEEDS.find((seed) => seed.name === name);
    if ((await outcomeOf(() => verify(bytesOf(text), { ...options, secret: SECRET }))).refusal) return false;
    const canonical = await canonicalize(bytesOf(text)).text();
    const tree = new DOMParser({ onError() {} }).parseFromString(canonical.replace(/[^\0-\x7f]/g, 'x'), 'text/xml');
    assertSchema(tree.getElementsByTagNameNS(DSIG, 'Signature')[0]);
    return true;
  },
});
