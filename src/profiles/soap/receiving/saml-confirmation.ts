// The SAML Token Profile 1.1: the assertion in the header, and the confirmation of its subject.
import { XmlSealError } from '../../../base/errors.js';
import { toList } from '../../../base/options.js';
import { WORK } from '../../../base/work.js';
import { canonicalizeWithin } from '../../../xml/c14n/canonical-writer.js';
import { collect } from '../../../io/chunks.js';
import type { Candidate } from '../../../keys/candidate.js';
import type { Assertion } from '../../saml/receiving/assertion.js';
import { type Confirmation, isAssertion } from '../../saml/names.js';
import { hasSignature } from '../../saml/receiving/reading.js';
import { readBareAssertion } from '../../saml/receiving/verify.js';
import type { ValidatedReference } from '../../../signature/verify/single-reference.js';
import type { XmlElement } from '../../../xml/elements/element.js';
import type { Inbound } from './inbound.js';
import { STR_TRANSFORM } from '../transforms.js';
import { dereference } from '../tokens/token-references.js';
import { authenticationError } from '../tokens/username-token.js';
import type { VerifiedHeader } from './verified-header.js';

function isSignedByHolder({ holderKeys }: Assertion, verified: VerifiedHeader | undefined): boolean {
  const signerKey = verified?.references[0]?.signature.signer.key;
  return holderKeys.some((key) => key.asymmetricKeyType === signerKey?.asymmetricKeyType && signerKey?.equals(key));
}

export class SamlConfirmation {
  #verifiedForHolder: Promise<Assertion> | undefined;

  constructor(private readonly inbound: Inbound) {}

  /** Rule 2: the keys in the assertion may verify the message only once the issuer's signature is verified. */
  async holderKeys(token: XmlElement): Promise<Candidate[]> {
    if (!this.#accepts('holder-of-key')) return [];
    const own = this.#element.xml;
    this.inbound.job.chargeWork(
      WORK.comparedToken * (own.length + this.inbound.header.children.length),
      'following token references',
    );
    if (token.xml !== own) return [];
    const { holderKeys } = await (this.#verifiedForHolder ??= this.#verify(undefined));
    return holderKeys.map((key) => ({ key, name: undefined, chain: [], source: 'key', index: 0 }));
  }

  /** Rules 2 and 3: the subject is confirmed by the one signature that covers the message, and by no other. */
  async confirm(verified: VerifiedHeader | undefined): Promise<Assertion> {
    const mayBeVouchedFor = this.#accepts('sender-vouches') && !this.#verifiedForHolder;
    const vouching = mayBeVouchedFor ? this.#vouchingReference(verified) : undefined;
    const assertion = await (this.#verifiedForHolder ?? this.#verify(vouching));
    const method = assertion.confirmation;
    if (method === 'holder-of-key' && !isSignedByHolder(assertion, verified))
      throw authenticationError('the message is not signed by the holder of the assertion');
    if (method === 'sender-vouches' && !vouching)
      throw authenticationError('the sender has not signed the assertion together with the message');
    if (method !== 'bearer' && !this.#coversBodyOrTimestamp(verified))
      throw authenticationError('the signature that confirms the subject covers neither the Body nor the Timestamp');
    if (method !== 'sender-vouches' && !assertion.signer)
      throw new XmlSealError('ERR_NO_SIGNATURE', 'the assertion is not signed');
    return assertion;
  }

  get #element(): XmlElement {
    const [assertion, second] = this.inbound.header.children.filter(isAssertion);
    if (!assertion || second) throw authenticationError('the message must have one SAML assertion');
    return assertion;
  }

  #accepts(method: Confirmation): boolean {
    return toList(this.inbound.context.options.saml?.confirmation ?? 'bearer').includes(method);
  }

  /** This is needed whatever `signed` says, since anything else that the key ever signed could be put into a header. */
  #coversBodyOrTimestamp(verified: VerifiedHeader | undefined): boolean {
    const { header, outline } = this.inbound;
    const indexes = [outline.body, ...(header.timestamp ? [header.indexOf(header.timestamp)] : [])];
    const apexes = (verified?.references ?? []).flatMap(({ apex, isWhole }) => (isWhole && apex ? [apex] : []));
    return apexes.some((apex) => indexes.some((index) => apex.index <= index && index <= apex.lastIndex));
  }

  /** The reference by which a trusted sender has signed the assertion, directly or through the STR transform. */
  #vouchingReference(verified: VerifiedHeader | undefined): ValidatedReference | undefined {
    const { header } = this.inbound;
    const element = this.#element;
    return verified?.references.find(({ apex, isWhole, pipeline, signature, syntax: { transforms } }) => {
      // Rule 2: anyone can sign under a key that they made up.
      const isAnonymous = signature.signer.source === 'embedded';
      if (isAnonymous) return false;
      if (isWhole) return apex?.index === header.indexOf(element) && pipeline.stages.length === 0;
      const hasOnlyStrTransform = transforms.length === 1 && transforms[0]?.uri === STR_TRANSFORM;
      const tokenReference = hasOnlyStrTransform ? header.byId(pipeline.id ?? '') : undefined;
      return tokenReference !== undefined && dereference(tokenReference, header) === element;
    });
  }

  /** A reference through the STR transform holds no bytes, and has signed no less than the exclusive form. */
  async #asVouchedFor({ isWhole, held }: ValidatedReference): Promise<Uint8Array> {
    const { header, job } = this.inbound;
    if (isWhole && held) return collect(held.read());
    const rendering = { method: 'exc-c14n', comments: false, prefixes: [] } as const;
    return canonicalizeWithin(header.fragment, this.#element.ordinal, rendering, job);
  }

  async #verify(vouching: ValidatedReference | undefined): Promise<Assertion> {
    const { saml, at, clockSkew, allow, limits, signal } = this.inbound.context.options;
    const isVouchedFor = vouching !== undefined && !hasSignature(this.#element);
    return readBareAssertion(
      isVouchedFor ? await this.#asVouchedFor(vouching) : this.#element.xml,
      { now: at, clockSkew, allow, limits, signal, issuer: '', audience: '', ...saml },
      { isVouchedFor },
    );
  }
}
