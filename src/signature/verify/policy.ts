import type { Job } from '../../base/job.js';
import {
  ANY,
  BOOLEAN,
  OBJECT,
  oneOf,
  type OneOrMore,
  oneOrMore,
  type Schema,
  STRING,
  toList,
} from '../../base/options.js';
import type { Translate } from '../../keys/candidate.js';
import { KEY_OPTIONS, type KeyOptions } from '../../keys/key-options.js';
import { KeyResolver } from '../../keys/resolver.js';
import type { Selector } from '../../xml/selectors/selector.js';
import { Authenticator } from './signature-validation.js';
import { type Expectation, expectedRequests } from './passes/expectation.js';
import {
  type Accepted,
  type Extensions,
  SignatureSettings,
  SIGNATURE_OPTIONS,
  type SignatureOptions,
} from '../settings.js';
import type { ElementChooser } from '../digest/document-pass.js';
import type { DigestRequest } from '../digest/digester-set.js';

export interface VerifyOptions extends SignatureOptions, KeyOptions {
  /**
   * Selectors of what must be signed, in place of the whole document. Each must match at least one element, and every
   * element that matches must be wholly covered. The URI of external data will do too, and so will a manifest's member.
   */
  require?: OneOrMore<string>;
  /**
   * Demands that one signature covers all that is required, so that `signers` is never empty. By default each required
   * part may be under a signature of its own, and such parts may have been taken from different documents.
   */
  signedTogether?: boolean;
  /** Accepts valid signatures whatever they cover. Then read only what the result says they do. */
  partial?: boolean;
  /** A selector of the `Signature` elements to check. Others are ignored. By default all must be valid. */
  signature?: string;
  /** What the references will be, so that a stream is digested in one pass. A wrong guess costs only time. */
  expect?: OneOrMore<Expectation>;
  /** Checks every member of the signed manifests too. */
  manifests?: boolean;
  /** Puts the bytes that were digested into the result, each up to `captureBytes`. */
  digestedBytes?: boolean;
  accept?: Accepted;
}

export interface ExtractOptions extends VerifyOptions {
  /** `signed`, the default, gives the bytes that were digested. `document` gives the input's own, unsigned parts too. */
  output?: 'signed' | 'document';
  /** `early` streams at once, and fails at the end if the signature does not hold. Act on nothing before the end. */
  release?: 'verified' | 'early';
}

export const VERIFY_OPTIONS: Schema<VerifyOptions> = {
  ...SIGNATURE_OPTIONS,
  ...KEY_OPTIONS,
  require: oneOrMore(STRING),
  signedTogether: BOOLEAN,
  partial: BOOLEAN,
  signature: STRING,
  expect: ANY,
  manifests: BOOLEAN,
  digestedBytes: BOOLEAN,
  accept: OBJECT,
};

export const EXTRACT_OPTIONS: Schema<ExtractOptions> = {
  ...VERIFY_OPTIONS,
  output: oneOf('signed', 'document'),
  release: oneOf('verified', 'early'),
};

/** An entry of `require`: a selector, the URI of external data, or text that could be either. */
export interface Requirement {
  readonly text: string;
  readonly selector: Selector | undefined;
}

function requirementOf(text: string, { naming, job }: SignatureSettings): Requirement {
  try {
    return { text, selector: naming.selector(text) };
  } catch (error) {
    // What is no selector may be the URI of external data, unless it looks like a selector with a mistake in it.
    const looksLikeSelector = /^[/#]|[[|]/.test(text);
    if (job.resolve && !looksLikeSelector) return { text, selector: undefined };
    throw error;
  }
}

/** The options of one verification, checked and made ready. */
export interface Policy {
  readonly settings: SignatureSettings;
  readonly authenticator: Authenticator;
  /** What the caller requires; or where `requiresDocument`, the root. */
  readonly required: readonly Requirement[];
  readonly requiresDocument: boolean;
  readonly requiresOneSignature: boolean;
  /** For a profile that needs to know which references cover certain elements. */
  readonly observed?: ElementChooser;
  readonly signature: Selector | undefined;
  readonly expected: readonly DigestRequest[];
  readonly output: 'signed' | 'document' | undefined;
  readonly releasesEarly: boolean;
  readonly checksManifests: boolean;
  readonly keepsBytes: boolean;
  /** The caller can give external data again just as it was, so none is held. */
  readonly replaysExternal?: boolean;
}

/** Rule 2: a profile's options also say how to decrypt, and anyone can encrypt to that key. So only these may verify. */
function verifyingKeysIn(options: KeyOptions): KeyOptions {
  return Object.fromEntries(Object.entries(options).filter(([name]) => Object.hasOwn(KEY_OPTIONS, name)));
}

/** What the operation that verifies brings to the policy, beside the caller's options. */
export interface PolicyUse {
  /** The operation gives output, as `extractSigned` does and `verify` does not. */
  readonly hasOutput: boolean;
  readonly extensions?: Extensions;
  readonly translate?: Translate;
}

export async function resolvePolicy(
  options: ExtractOptions,
  job: Job,
  { hasOutput, extensions, translate }: PolicyUse,
): Promise<Policy> {
  const settings = new SignatureSettings(options, job, extensions);
  const resolver = await KeyResolver.create(verifyingKeysIn(options), job, translate);
  const required = toList(options.require);
  // Rule 3: unless the caller says otherwise, the root must be covered.
  const requiresDocument = required.length === 0 && !options.partial;
  return {
    settings,
    authenticator: new Authenticator(resolver, settings),
    required: (requiresDocument ? ['/*'] : required).map((text) => requirementOf(text, settings)),
    requiresDocument,
    requiresOneSignature: options.signedTogether ?? false,
    signature: options.signature === undefined ? undefined : settings.naming.selector(options.signature),
    expected: toList(options.expect).flatMap((expectation) => expectedRequests(expectation, settings)),
    output: hasOutput ? (options.output ?? 'signed') : undefined,
    releasesEarly: options.release === 'early',
    checksManifests: options.manifests ?? false,
    keepsBytes: options.digestedBytes ?? false,
  };
}
