import type { ProcessingContext } from './context.js';
import { CANONICALIZATIONS } from '../crypto/canonicalizations.js';
import { type Digest, DIGESTS } from '../crypto/digests.js';
import type { SignatureMethod } from '../crypto/signature-schemes.js';
import { SIGNATURES } from '../crypto/signatures.js';
import type { AlgorithmTable } from '../crypto/table.js';
import { quote, quoteOption, XmlSealError } from '../base/errors.js';
import type { Job } from '../base/job.js';
import { ANY, BOOLEAN, checkOptions, listOf, OBJECT, oneOf, type Schema, STRING, usageError } from '../base/options.js';
import type { Rendering } from '../xml/c14n/canonical-writer.js';
import { READ_OPTIONS, type ReadOptions } from '../io/sources/resolve.js';
import type { Source } from '../io/sources/source.js';
import { Naming, NAMING_OPTIONS, type NamingOptions } from '../xml/selectors/naming.js';
import {
  CUSTOM_ALGORITHMS,
  type CustomAlgorithms,
  customDigest,
  customSignature,
  customTransform,
} from './custom-algorithms.js';
import { readRendering, readSignatureMethod } from './syntax/method-parameters.js';
import type { Method } from './syntax/signature.js';
import { kindOfUri, type Target, URI_KINDS, type UriKind } from './syntax/reference-uri.js';
import type { Transform, TransformContext } from './transforms/transform.js';
import { TRANSFORMS } from './transforms/table.js';

/** Narrows what a signature may use, each by name or URI. It admits nothing that `allow` does not. */
export interface Accepted {
  signatures?: readonly string[];
  digests?: readonly string[];
  /** The canonical form of `SignedInfo` counts as one. */
  transforms?: readonly string[];
  uris?: readonly UriKind[];
}

/** What signing and verifying both take. */
export interface SignatureOptions extends ReadOptions, NamingOptions {
  /** `false` forbids a temporary file. What would need one is then an `ERR_SPOOL_NEEDED`. */
  spool?: boolean;
  /** The data of the one reference that has no URI. */
  data?: Source;
  algorithms?: CustomAlgorithms;
}

export const SIGNATURE_OPTIONS: Schema<SignatureOptions> = {
  ...READ_OPTIONS,
  ...NAMING_OPTIONS,
  spool: BOOLEAN,
  data: ANY,
  algorithms: OBJECT,
};

const ACCEPTED: Schema<Accepted> = {
  signatures: listOf(STRING),
  digests: listOf(STRING),
  transforms: listOf(STRING),
  uris: listOf(oneOf(...URI_KINDS)),
};

export interface ExtensionContext extends TransformContext {
  readonly settings: SignatureSettings;
}

/** A transform from a layer above, such as XML Encryption's or WS-Security's. It may look up algorithms of its own. */
export type Extension = (method: Method, context: ExtensionContext) => void | Promise<void>;

/** By URI. */
export type Extensions = Readonly<Record<string, Extension>>;

const FAMILIES = ['signatures', 'digests', 'transforms'] as const;
type Family = (typeof FAMILIES)[number];

function tableOf(family: Family): AlgorithmTable<unknown> {
  return { signatures: SIGNATURES, digests: DIGESTS, transforms: TRANSFORMS }[family];
}

function ownEntry<Value>(entries: Readonly<Record<string, Value>> | undefined, uri: string): Value | undefined {
  return entries && Object.hasOwn(entries, uri) ? entries[uri] : undefined;
}

/** What the caller lets a signature ask for. Every algorithm that a document names is looked up here. */
export class SignatureSettings implements ProcessingContext {
  readonly job: Job;
  readonly naming: Naming;
  readonly mayUseDisk: boolean;
  readonly data: Source | undefined;
  readonly #extensions: Extensions;
  readonly #custom: CustomAlgorithms;
  readonly #accepted: Partial<Record<keyof Accepted, readonly string[]>>;

  constructor(options: SignatureOptions & { accept?: Accepted }, job: Job, extensions: Extensions = {}) {
    this.#extensions = extensions;
    const { algorithms = {}, accept = {} } = options;
    checkOptions(algorithms, CUSTOM_ALGORITHMS, 'algorithms');
    checkOptions(accept, ACCEPTED, 'accept');
    this.job = job;
    this.naming = new Naming(options);
    this.mayUseDisk = options.spool ?? true;
    this.data = options.data;
    this.#custom = algorithms;
    this.#accepted = { uris: accept.uris };
    for (const family of FAMILIES) {
      const known = Object.keys(algorithms[family] ?? {}).find((uri) => tableOf(family).find(uri));
      if (known !== undefined) throw usageError(`${quoteOption(known)} is built in, and cannot be replaced`);
      this.#accepted[family] = accept[family]?.map((name) => this.uriOf(family, name));
    }
  }

  /** Of an algorithm that the caller names. */
  uriOf(family: Family, nameOrUri: string): string {
    return ownEntry<unknown>(this.#custom[family], nameOrUri) || ownEntry(this.#extensions, nameOrUri)
      ? nameOrUri
      : tableOf(family).named(nameOrUri).uri;
  }

  admitTarget(target: Target, uri: string | undefined): void {
    this.#admit('uris', kindOfUri(target), uri === undefined ? 'a reference without a URI' : `the URI ${quote(uri)}`);
  }

  rendering(method: Method): Rendering {
    this.#admit('transforms', CANONICALIZATIONS.stated(method.uri, this.job).uri);
    return readRendering(method, this.job);
  }

  transform(uri: string): Transform {
    this.#admit('transforms', uri);
    const custom = ownEntry(this.#custom.transforms, uri);
    if (custom) return customTransform(uri, custom);
    const extension = ownEntry(this.#extensions, uri);
    if (extension) return (method, context) => extension(method, { ...context, settings: this });
    return TRANSFORMS.stated(uri, this.job).add;
  }

  digest(uri: string): Digest {
    this.#admit('digests', uri);
    return this.#digest(uri);
  }

  /** For a guess, which is not what `accept` is about. */
  guessedDigest(nameOrUri: string): Digest {
    return this.#digest(this.uriOf('digests', nameOrUri));
  }

  #digest(uri: string): Digest {
    const custom = ownEntry(this.#custom.digests, uri);
    return custom ? customDigest(uri, custom) : DIGESTS.stated(uri, this.job);
  }

  signatureMethod(method: Method): SignatureMethod {
    this.#admit('signatures', method.uri);
    const custom = ownEntry(this.#custom.signatures, method.uri);
    return custom ? customSignature(method.uri, custom, this.job) : readSignatureMethod(method, this.job);
  }

  #admit(family: keyof Accepted, value: string, what?: string): void {
    if (this.#accepted[family]?.includes(value) === false)
      throw new XmlSealError('ERR_NOT_ALLOWED', `${what ?? quote(value)} is not among accept.${family}`);
  }
}
