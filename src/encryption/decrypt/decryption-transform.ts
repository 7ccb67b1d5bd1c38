// The decryption transform, with which a signature covers the plaintext of what was encrypted after it was made.
import type { ExtensionContext } from '../../signature/settings.js';
import { quote, XmlSealError } from '../../base/errors.js';
import { Input } from '../../io/sources/input.js';
import type { KeyOptions } from '../../keys/key-options.js';
import { KeyResolver } from '../../keys/resolver.js';
import { parseTarget } from '../../signature/syntax/reference-uri.js';
import { requiredAttribute, Sequence } from '../../xml/elements/schema.js';
import { DataKeys } from './data-key.js';
import { Decryptor } from './decryptor.js';
import type { Chunks } from '../../io/chunks.js';
import type { Method } from '../../signature/syntax/signature.js';

function exceptedId(uri: string): string {
  const target = parseTarget(uri);
  if (target.kind === 'internal' && target.id !== undefined) return target.id;
  throw new XmlSealError('ERR_UNSUPPORTED', `Except takes only an ID, not ${quote(uri)}`);
}

async function* iterate(chunks: Chunks): AsyncGenerator<Uint8Array> {
  yield* chunks;
}

/** The keys are the private ones and the secrets among those of the operation. */
export function addDecryption(
  { uri, element }: Method,
  { builder, settings }: ExtensionContext,
  { key, secret }: Pick<KeyOptions, 'key' | 'secret'>,
): void {
  const children = new Sequence(element);
  const except: string[] = [];
  for (let child; (child = children.optional('Except', uri.replace(/#.*/, '#')));)
    except.push(exceptedId(requiredAttribute(child, 'URI')));
  children.end();
  builder.decrypt(async function* (chunks) {
    const establishment = await (await KeyResolver.create({ key, secret }, settings.job)).keyEstablishment();
    const input = await Input.openPart(iterate(chunks), settings.job, settings.mayUseDisk);
    try {
      yield* new Decryptor(input, {
        settings,
        keys: new DataKeys(establishment, settings.job, { isStream: true }),
        chooses: (data) => !settings.naming.ids.of(data).some((id) => except.includes(id)),
      }).run();
    } finally {
      await input.close();
    }
  });
}
