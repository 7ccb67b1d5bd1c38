// The algorithm elements of a signature, with their parameters.
import { CANONICALIZATIONS } from '../../crypto/canonicalizations.js';
import { DIGESTS, hashLength } from '../../crypto/digests.js';
import type { PssParameters } from '../../crypto/primitives/pss.js';
import { methodOf, type SignatureMethod } from '../../crypto/signature-schemes.js';
import { SIGNATURES } from '../../crypto/signatures.js';
import { DSIG, DSIG_MORE_2007, EXC_C14N } from '../../crypto/uris.js';
import { XmlSealError } from '../../base/errors.js';
import type { Job } from '../../base/job.js';
import type { Rendering } from '../../xml/c14n/canonical-writer.js';
import type { XmlElement } from '../../xml/elements/element.js';
import { splitOnSpace } from '../../xml/names.js';
import { Sequence, smallInteger } from '../../xml/elements/schema.js';
import { type Method, methodIn } from './signature.js';

export const MGF1 = `${DSIG_MORE_2007}MGF1`;

export function readRendering({ uri, element }: Method, job: Job): Rendering {
  const { method, comments } = CANONICALIZATIONS.stated(uri, job);
  const children = new Sequence(element);
  const list = children.optional('InclusiveNamespaces', EXC_C14N);
  children.end();
  const prefixes = list && method === 'exc-c14n' ? splitOnSpace(list.attribute('PrefixList') ?? '') : [];
  return { method, comments, prefixes };
}

/** RFC 9231 §2.3.9. */
function readPssParameters(element: XmlElement, job: Job): PssParameters {
  const hashIn = (children: Sequence): string | undefined => {
    const method = children.optional('DigestMethod', DSIG);
    return method && DIGESTS.stated(methodIn(method).uri, job).name;
  };
  const children = new Sequence(element);
  const hash = hashIn(children) ?? 'sha256';
  // The JDK writes these two the other way round.
  const earlySalt = children.optional('SaltLength');
  const mask = children.optional('MaskGenerationFunction');
  const salt = earlySalt ?? children.optional('SaltLength');
  const trailer = children.optional('TrailerField');
  children.end();
  const saltLength = salt ? smallInteger(salt) : hashLength(hash);
  const isMgf1 = !mask || (mask.attribute('Algorithm') ?? MGF1) === MGF1;
  if (!isMgf1 || saltLength < 0 || (trailer && smallInteger(trailer) !== 1)) {
    throw new XmlSealError(
      'ERR_UNSUPPORTED',
      'RSA-PSS is supported only with MGF1, a salt of 0 bytes or more, and trailer field 1',
    );
  }
  return { hash, maskHash: (mask && hashIn(new Sequence(mask))) ?? hash, saltLength };
}

export function readSignatureMethod({ uri, element }: Method, job: Job): SignatureMethod {
  const algorithm = SIGNATURES.stated(uri, job);
  const children = new Sequence(element);
  const length = algorithm.scheme === 'hmac' ? children.optional('HMACOutputLength') : undefined;
  const pss = algorithm.name === 'rsa-pss' ? children.optional('RSAPSSParams', DSIG_MORE_2007) : undefined;
  children.end();
  return methodOf(algorithm, { outputLength: length && smallInteger(length), pss: pss && readPssParameters(pss, job) });
}
