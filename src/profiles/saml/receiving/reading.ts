// A SAML message is small, and is held whole. Each step here gives a new document, and only such a one is read.
import { abandonSource } from '../../../io/sources/pull.js';
import { DSIG } from '../../../crypto/uris.js';
import { quote, quoteOption, XmlSealError } from '../../../base/errors.js';
import { Job } from '../../../base/job.js';
import { type Chunks, collect } from '../../../io/chunks.js';
import { Input } from '../../../io/sources/input.js';
import { encodeAsDeclared } from '../../../io/encodings/sniff.js';
import type { Source } from '../../../io/sources/source.js';
import { type Policy, resolvePolicy } from '../../../signature/verify/policy.js';
import type { Signer } from '../../../signature/verify/result.js';
import { verifyAndRelease } from '../../../signature/verify/core-validation.js';
import type { XmlElement } from '../../../xml/elements/element.js';
import { type Keeps, readFragment } from '../../../xml/elements/parse-fragment.js';
import { captureMatches } from '../../../xml/elements/matches.js';
import type { XmlName } from '../../../xml/names.js';
import { Naming } from '../../../xml/selectors/naming.js';
import { requiredAttribute, syntaxError } from '../../../xml/elements/schema.js';
import { ID_ATTRIBUTES, SAML_20, type SamlVersion } from '../names.js';
import type { AssertionOptions, SignerOptions } from '../options.js';

export interface Document {
  readonly bytes: Uint8Array;
  readonly root: XmlElement;
}

export interface SignedDocument extends Document {
  readonly signer: Signer | undefined;
}

export type ReadingOptions = SignerOptions & Pick<AssertionOptions, 'decryptionKey' | 'unwrap' | 'agree'>;

const NAMING = new Naming({ idAttributes: ID_ATTRIBUTES });

/** The children of that name, in the namespace of their parent unless another is given. */
export function childrenNamed(
  parent: XmlElement | undefined,
  localName: string,
  namespaceURI = parent?.namespaceURI ?? '',
): XmlElement[] {
  return parent?.children.filter((child) => child.is(namespaceURI, localName)) ?? [];
}

export function soleChild(
  parent: XmlElement | undefined,
  localName: string,
  namespaceURI?: string,
): XmlElement | undefined {
  const [child, second] = childrenNamed(parent, localName, namespaceURI);
  if (second) throw syntaxError(`${parent?.localName} may have only one ${localName}`);
  return child;
}

export function hasSignature(element: XmlElement): boolean {
  return soleChild(element, 'Signature', DSIG) !== undefined;
}

export function mismatch(what: string, found: string | undefined, expected: string | undefined): XmlSealError {
  const wanted = expected === undefined ? 'and none was given to expect' : `not ${quoteOption(expected)}`;
  return new XmlSealError('ERR_MISMATCH', `${what} is ${found === undefined ? 'missing' : quote(found)}, ${wanted}`);
}

export function assertVersion(element: XmlElement, version: SamlVersion): void {
  const stated =
    version === SAML_20
      ? requiredAttribute(element, 'Version')
      : `${requiredAttribute(element, 'MajorVersion')}.${requiredAttribute(element, 'MinorVersion')}`;
  if (stated !== version.name) throw new XmlSealError('ERR_UNSUPPORTED', `SAML ${quote(stated)} is not supported`);
}

export function signerPolicy(options: SignerOptions, job: Job): Promise<Policy> {
  return resolvePolicy({ ...options, at: options.now, idAttributes: ID_ATTRIBUTES, signature: '/*/Signature' }, job, {
    hasOutput: true,
  });
}

/** About what an element or an attribute takes in a tree. */
const BYTES_PER_NODE = 256;

/** These may hold anything, and nothing in them is read before a signature holds. */
const OPAQUE = ['Assertion', 'Signature', 'Extensions', 'StatusDetail'];

/** Assertions are counted wherever they are, and it must be known whether one has a signature. */
function isReadUnsigned(
  { localName }: XmlName,
  { parent, isChild }: { parent: Pick<XmlName, 'localName'>; isChild: boolean },
): boolean {
  if (localName === 'Assertion' || localName === 'EncryptedAssertion') return true;
  return isChild && (localName === 'Signature' || !OPAQUE.includes(parent.localName));
}

export class MessageReader {
  #policy: Promise<Policy> | undefined;

  constructor(
    readonly options: ReadingOptions,
    readonly job: Job,
  ) {}

  policy(): Promise<Policy> {
    return (this.#policy ??= signerPolicy(this.options, this.job));
  }

  /** Rule 12: until a signature is verified, the tree has only the elements that `isReadUnsigned` admits. */
  outline(chunks: Chunks): Promise<Document> {
    let bytes = 0;
    return this.parse(chunks, (element, parent, isChild) => {
      if (!isReadUnsigned(element, { parent, isChild })) return false;
      bytes += BYTES_PER_NODE * (1 + element.attributes.length);
      this.job.requireWithin('captureBytes', bytes, 'the markup of a SAML message outside its assertion');
      return true;
    });
  }

  async parse(chunks: Chunks, keeps?: Keeps): Promise<Document> {
    const bytes = await collect(chunks, (length) => {
      this.job.requireWithin('captureBytes', length, 'a SAML message');
    });
    let root: XmlElement | undefined;
    for await (const { fragment } of captureMatches(
      await this.#inputOf(bytes),
      { selector: '/*', naming: NAMING },
      this.job,
    ))
      root = await readFragment(fragment, this.job, { keeps });
    if (!root) throw new Error('a document must have a root');
    return { bytes, root };
  }

  /** Rules 3 and 4: verifies the signatures that are children of these paths, and parses the signed bytes of the first. */
  async signed({ bytes }: Document, ...paths: [string, ...string[]]): Promise<SignedDocument> {
    const shared = await this.policy();
    const required = [{ text: paths[0], selector: NAMING.selector(paths[0]) }];
    const signature = NAMING.selector(paths.map((path) => `${path}/Signature`).join('|'));
    let signer: Signer | undefined;
    const steps = verifyAndRelease(
      await this.#inputOf(bytes),
      { ...shared, required, requiresDocument: false, signature },
      ({ signers }) => ([signer] = signers),
    );
    return { ...(await this.parse(steps)), signer };
  }

  #inputOf(bytes: Uint8Array): Promise<Input> {
    return Input.openPart(bytes, this.job, true);
  }
}

/** `check` is for the options, and is run before anything is read. Only a trusted source may get a `whole` tree. */
export async function withMessage<Result>(
  source: Source,
  options: ReadingOptions,
  check: () => void,
  work: (document: Document, reader: MessageReader) => Promise<Result>,
  tree: 'outline' | 'whole' = 'outline',
): Promise<Result> {
  let [job, input]: [Job?, Input?] = [];
  try {
    check();
    job = new Job(options);
    input = await Input.open(typeof source === 'string' ? encodeAsDeclared(source) : source, job);
    const reader = new MessageReader(options, job);
    const chunks = input.read(true);
    return await work(await (tree === 'outline' ? reader.outline(chunks) : reader.parse(chunks)), reader);
  } finally {
    job?.end();
    if (input) await input.close();
    else abandonSource(source);
  }
}
