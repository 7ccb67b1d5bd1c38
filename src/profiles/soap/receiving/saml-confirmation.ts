// The SAML Token Profile 1.1.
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
import type { ValidatedReference } from '../../../signature/verify/validated-reference.js';
import type { XmlElement } from '../../../xml/elements/element.js';
import type { Inbound } from './inbound.js';
import { STR_TRANSFORM } from '../transforms.js';
import { dereference } from '../tokens/token-references.js';
import { authenticationError } from '../tokens/username-token.js';
import type { VerifiedHeader } from './verified-header.js';

export class SamlConfirmation {
  #issued: Promise<Assertion> | undefined;

  constructor(private readonly inbound: Inbound) {}

  /** The keys of its holder, once its issuer's signature holds. */
  async holderKeys(token: XmlElement): Promise<Candidate[]> {
    if (!this.#accepts('holder-of-key')) return [];
    const own = this.#element.xml;
    this.inbound.job.chargeWork(
      WORK.comparedToken * (own.length + this.inbound.header.children.length),
      'following token references',
    );
    if (token.xml !== own) return [];
    const { holderKeys } = await (this.#issued ??= this.#verify(undefined));
    return holderKeys.map((key) => ({ key, name: undefined, chain: [], source: 'key', index: 0 }));
  }

  /** What the subject must have done is done by the signature that covers the message. */
  async confirm(signed: VerifiedHeader | undefined): Promise<Assertion> {
    const vouching = this.#accepts('sender-vouches') && !this.#issued ? this.#vouchingReference(signed) : undefined;
    const assertion = await (this.#issued ?? this.#verify(vouching));
    const signerKey = signed?.references[0]?.signature.signer.key;
    if (
      assertion.confirmation === 'holder-of-key' &&
      !assertion.holderKeys.some(
        (key) =>
          key === signerKey || (key.asymmetricKeyType === signerKey?.asymmetricKeyType && signerKey?.equals(key)),
      )
    ) {
      throw authenticationError('the message is not signed by the holder of the assertion');
    }
    if (assertion.confirmation === 'sender-vouches' && !vouching)
      throw authenticationError('the sender has not signed the assertion together with the message');
    if (assertion.confirmation !== 'bearer' && !this.#isOfThisMessage(signed))
      throw authenticationError('the signature that confirms the subject covers neither the Body nor the Timestamp');
    if (!assertion.signer && assertion.confirmation !== 'sender-vouches')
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

  /** Whatever the policy lets go unsigned: anything else that the key ever signed could be put into a header. */
  #isOfThisMessage(signed: VerifiedHeader | undefined): boolean {
    const { header, outline } = this.inbound;
    const indexes = [outline.body, ...(header.timestamp ? [header.indexOf(header.timestamp)] : [])];
    return (signed?.references ?? []).some(
      ({ apex, isWhole }) => isWhole && apex && indexes.some((index) => apex.index <= index && index <= apex.lastIndex),
    );
  }

  #vouchingReference(signed: VerifiedHeader | undefined): ValidatedReference | undefined {
    const { header } = this.inbound;
    const element = this.#element;
    return signed?.references.find(({ apex, isWhole, pipeline, signature, syntax: { transforms } }) => {
      // Anyone can sign under a key that they made up.
      if (signature.signer.source === 'embedded') return false;
      if (isWhole) return apex?.index === header.indexOf(element) && pipeline.stages.length === 0;
      const pointer =
        transforms.length === 1 && transforms[0]?.uri === STR_TRANSFORM ? header.byId(pipeline.id ?? '') : undefined;
      return pointer !== undefined && dereference(pointer, header) === element;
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
      isVouchedFor,
    );
  }
}
