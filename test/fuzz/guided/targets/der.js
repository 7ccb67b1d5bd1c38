import { DER, mutatedDer } from '../../der-format.js';
import { USES } from '../../der-uses.js';
import { asText, bytesOf } from '../../mutate.js';

export const { tokens } = DER;
export const makeSeeds = () => USES.map(({ name, der }) => ({ name, text: asText(der) }));

export function reshape(text, random) {
  try {
    return asText(mutatedDer(bytesOf(text), random));
  } catch {
    // The text is no longer DER, and has no structure to keep.
    return text;
  }
}

export async function check({ name }, text) {
  const { use, vouched } = USES.find((each) => each.name === name);
  const der = bytesOf(text);
  await use(der);
  // What is not DER may be the same thing in PEM or base64.
  const isDer = der[0] === 0x30;
  if (vouched && isDer && !der.includes(vouched)) throw new Error(`trusted ${name} that its issuer never signed`);
}
