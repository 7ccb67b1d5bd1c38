// Algorithms of the caller's own, in the shapes of the built-in ones.
import type { KeyObject } from 'node:crypto';
import type { Digest, Hasher } from '../crypto/digests.js';
import type { SignatureMethod } from '../crypto/signature-schemes.js';
import { quote, wrapError } from '../base/errors.js';
import type { Job } from '../base/job.js';
import { check, FUNCTION, recordOf, type Schema, usageError } from '../base/options.js';
import { canonicalizeWithin } from '../xml/c14n/canonical-writer.js';
import { copies } from '../io/chunks.js';
import { callForSource, readExternal } from '../io/sources/resolve.js';
import type { Source } from '../io/sources/source.js';
import type { Transform } from './transforms/transform.js';
import { WITH_COMMENTS } from './transforms/table.js';

/** Gets octets, into which a node-set is first canonicalized, and the `Transform` element as XML. Gives octets. */
export type CustomTransform = (input: AsyncIterable<Uint8Array>, element: string) => Source | Promise<Source>;

export interface CustomSignature {
  /** Whether a key is of the kind that it takes. */
  fits(key: KeyObject): boolean;
  sign?(signedInfo: Uint8Array, key: KeyObject): Uint8Array | Promise<Uint8Array>;
  /** Only `true` is a yes. */
  verify?(signedInfo: Uint8Array, key: KeyObject, signature: Uint8Array): boolean | Promise<boolean>;
}

/** By URI. One that xmlseal knows cannot be replaced. */
export interface CustomAlgorithms {
  digests?: Readonly<Record<string, () => Hasher>>;
  signatures?: Readonly<Record<string, CustomSignature>>;
  transforms?: Readonly<Record<string, CustomTransform>>;
}

export const CUSTOM_ALGORITHMS: Schema<CustomAlgorithms> = {
  digests: recordOf(FUNCTION),
  signatures: recordOf(
    check('an object with fits, and sign or verify', (value) =>
      FUNCTION.accepts((value as { fits?: unknown } | null)?.fits),
    ),
  ),
  transforms: recordOf(FUNCTION),
};

export function customDigest(uri: string, create: () => Hasher): Digest {
  const guarded = <Result>(work: () => Result): Result => {
    try {
      return work();
    } catch (error) {
      throw wrapError('ERR_CALLBACK', `the digest ${quote(uri)} failed`, error);
    }
  };
  const createHasher = (): Hasher => {
    const hasher = guarded(create);
    return {
      update: (bytes) => guarded(() => hasher.update(new Uint8Array(bytes))),
      digest: () => guarded(() => hasher.digest()),
    };
  };
  return { uri, name: uri, createHasher };
}

export function customSignature(uri: string, custom: CustomSignature, job: Job): SignatureMethod {
  const what = `the signature algorithm ${quote(uri)}`;
  const lacks = (name: string): never => {
    throw usageError(`${what} has no ${name} function`);
  };
  return {
    fits: (key) => custom.fits(key),
    sign: (message, key) => job.call(what, () => (custom.sign ? custom.sign(message, key) : lacks('sign'))),
    async verify(message, key, signature) {
      const answer: unknown = await job.call(what, () =>
        custom.verify ? custom.verify(message, key, signature) : lacks('verify'),
      );
      return answer === true;
    },
  };
}

export function customTransform(uri: string, custom: CustomTransform): Transform {
  return ({ element }, { builder, parent, settings: { job } }) => {
    const xml = canonicalizeWithin(parent.fragment, element.ordinal, WITH_COMMENTS, job).toString();
    builder.transformOctets(async function* (chunks) {
      const input = copies(chunks);
      try {
        yield* readExternal(await callForSource(job, `the transform ${quote(uri)}`, () => custom(input, xml)), job);
      } finally {
        // The function may have left its input half read, or be waiting for it still.
        input.return(undefined).catch(() => undefined);
      }
    });
  };
}
