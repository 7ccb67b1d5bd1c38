// CipherReference, XML Encryption 1.1 §3.3.1: a URI and transforms, as a signature's reference has.
import { parentOutsideSignature } from '../../signature/syntax/place.js';
import { DIGESTS } from '../../crypto/digests.js';
import { DSIG } from '../../crypto/uris.js';
import type { Rereadable } from '../../io/sources/input.js';
import { beginPipeline } from '../../signature/references/compile.js';
import { pointedData } from '../../signature/references/pointed-data.js';
import type { SignatureSettings } from '../../signature/settings.js';
import { methodIn } from '../../signature/syntax/signature.js';
import { parseFragment } from '../../xml/elements/parse-fragment.js';
import type { Fragment } from '../../xml/elements/fragment.js';
import { requiredAttribute, Sequence } from '../../xml/elements/schema.js';

export async function* referencedCiphertext(
  fragment: Fragment,
  input: Rereadable,
  settings: SignatureSettings,
): AsyncGenerator<Uint8Array> {
  const element = parseFragment(fragment, settings.job);
  const children = new Sequence(element);
  const holder = children.optional('Transforms');
  children.end();
  const listed = holder && new Sequence(holder);
  const transforms = listed?.oneOrMore('Transform', DSIG).map(methodIn) ?? [];
  listed?.end();
  settings.job.requireWithin('transforms', transforms.length, 'the number of transforms of a CipherReference');
  const parent = parentOutsideSignature(fragment);
  const builder = await beginPipeline(
    { uri: requiredAttribute(element, 'URI'), transforms },
    { parent, settings, isUnsigned: true },
  );
  yield* pointedData(builder.build(DIGESTS.named('sha256')), input, settings);
}
