import { sign } from '../../../api/sign.js';
import { quote } from '../../../base/errors.js';
import { COMMON_OPTIONS, type CommonOptions } from '../../../base/job.js';
import { checkOptions, type Schema } from '../../../base/options.js';
import type { Source } from '../../../io/sources/source.js';
import { type Placement, SIGN_OPTIONS, type SignOptions } from '../../../signature/sign/options.js';
import type { XmlElement } from '../../../xml/elements/element.js';
import { syntaxError } from '../../../xml/elements/schema.js';
import { ID_ATTRIBUTES, isAssertion, METADATA, SAML_11, SAML_20, versionOf } from '../names.js';
import { childrenNamed, type Document, withMessage } from '../receiving/reading.js';

export interface SigningOptions
  extends CommonOptions, Pick<SignOptions, 'key' | 'cert' | 'signer' | 'algorithm' | 'digest'> {}

const { key, cert, signer, algorithm, digest } = SIGN_OPTIONS;
export const SIGNING_OPTIONS: Schema<SigningOptions> = { ...COMMON_OPTIONS, key, cert, signer, algorithm, digest };

export function signingPartOf(options: SigningOptions): SigningOptions {
  return Object.fromEntries(Object.entries(options).filter(([name]) => name in SIGNING_OPTIONS));
}

/** Where each schema has the signature. */
function placeIn(root: XmlElement): Placement {
  const version = versionOf(root);
  if (!version && root.namespaceURI !== METADATA) throw syntaxError(`${quote(root.name)} is not SAML`);
  if (version === SAML_11 && isAssertion(root)) return 'last';
  const [name, count] =
    version === SAML_11
      ? ['RespondWith', childrenNamed(root, 'RespondWith').length]
      : ['Issuer', childrenNamed(root, 'Issuer', SAML_20.assertion).length];
  return count > 0 ? `after:/*/${name}[${count}]` : 'first';
}

/** Signs an assertion, a protocol message or small metadata that you have built, by its ID and where its schema wants it. */
export function signMessage(source: Source, options: SigningOptions): Promise<string> {
  const check = (): void => {
    checkOptions(options, SIGNING_OPTIONS, 'signMessage()');
  };
  const signRoot = ({ bytes, root }: Document): Promise<string> => {
    // Exclusive form would drop the prefix of a type, which only a value uses.
    const prefixes = [
      ...new Set(Array.from(root.xml.matchAll(/:type\s*=\s*["']\s*([a-z_][\w.-]*):/gi), ([, prefix = '']) => prefix)),
    ];
    return sign(bytes, {
      ...options,
      select: '/*',
      place: placeIn(root),
      idAttributes: ID_ATTRIBUTES,
      prefixes,
    }).text();
  };
  return withMessage(source, { ...options, key: undefined, cert: undefined }, check, signRoot, 'whole');
}
