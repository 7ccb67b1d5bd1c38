// What the mutator knows of DER.
import { childrenOf, elementOf, encodeElement, Tag } from '../../dist/modules/pki/asn1/der.js';
import { asText, bytesOf, mutate } from './mutate.js';

function childrenIfAny(der) {
  try {
    return der[0] & Tag.Constructed || der[0] === Tag.OctetString ? childrenOf(der) : [];
  } catch {
    return [];
  }
}

const TOKENS =
  '00 80 ff 1f 3080 2480 0000 84fffffffa 0500 0101ff 020100 0201ff 02047fffffff 0200 0300 0400 0600 3000 3100 a000 0c01ff 1e0100 1700';
export const DER = {
  tokens: TOKENS.split(' ').map((hex) => asText(Buffer.from(hex, 'hex'))),
  spans(text) {
    let end = 0;
    return childrenIfAny(encodeElement(Tag.Sequence, bytesOf(text))).map(({ length }) => [end, (end += length)]);
  },
};

const sizeOf = (der) => childrenIfAny(der).reduce((sum, child) => sum + sizeOf(child), 1);

/** Mutates the content of the element with this place in the tree, and mends the lengths around it. */
function mutatedWithin(der, place, change) {
  if (place === 0) return encodeElement(der[0], change(elementOf(der).content));
  let rest = place - 1;
  const children = childrenIfAny(der).map((child) => {
    const within = rest;
    rest -= sizeOf(child);
    return within >= 0 && rest < 0 ? mutatedWithin(child, within, change) : child;
  });
  return encodeElement(der[0], Buffer.concat(children));
}

export function mutatedDer(der, random) {
  const change = (bytes) => bytesOf(mutate(asText(bytes), random, DER));
  return random.oneIn(5) ? change(der) : mutatedWithin(der, random.below(sizeOf(der)), change);
}
