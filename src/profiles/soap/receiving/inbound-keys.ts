// The keys with which a message is opened. Rule 2: those that decrypt never verify.
import type { X509Certificate } from 'node:crypto';
import { DSIG } from '../../../crypto/uris.js';
import { toList } from '../../../base/options.js';
import type { KeyEstablishment } from '../../../keys/establishment/key-establishment.js';
import { readHints } from '../../../keys/key-info/hints.js';
import { certificatesOf, keyEntries } from '../../../keys/files/key-input.js';
import type { Candidate, Translate } from '../../../keys/candidate.js';
import { KeyResolver } from '../../../keys/resolver.js';
import type { XmlElement } from '../../../xml/elements/element.js';
import { parseFragment } from '../../../xml/elements/parse-fragment.js';
import { element, Markup } from '../../../xml/markup.js';
import { NO_CONTEXT } from '../../../xml/reader/open-element.js';
import { replyContextOf } from '../reply-context.js';
import type { Inbound } from './inbound.js';
import { SamlConfirmation } from './saml-confirmation.js';
import { secretCandidate, type TokenSources, translatorOf } from '../tokens/token-references.js';

export class InboundKeys {
  /** For signatures. */
  readonly translate: Translate;
  /** The candidates that stand for the user's derived key. */
  readonly ofUser = new WeakSet<object>();
  readonly saml: SamlConfirmation | undefined;
  readonly #shared: Omit<TokenSources, 'encryptedKey'>;
  #keyEstablishment: Promise<KeyEstablishment> | undefined;

  constructor(private readonly inbound: Inbound) {
    const { job, context } = inbound;
    const { anonymous, inReplyTo, token, from, trust, secret } = context.options;
    const earlier = replyContextOf(inReplyTo)?.key;
    const saml = (this.saml = context.options.saml && new SamlConfirmation(inbound));
    this.#shared = {
      header: () => inbound.header,
      userKey: (token) => this.#userKey(token),
      earlierKey: (sha1) => (earlier?.sha1 === sha1 ? [secretCandidate(earlier.bytes)] : []),
      lookUp: token,
      job,
    };
    // Otherwise any user, or whoever could decrypt the request, could sign in the place of those whom the caller named.
    const namesNoSigner = [from, trust, secret, token, saml].every((option) => option === undefined);
    this.translate = translatorOf({
      ...this.#shared,
      ...(!namesNoSigner && { userKey: () => Promise.resolve([]), earlierKey: () => [] }),
      holderKeys: saml?.holderKeys.bind(saml),
      encryptedKey: async (key) => {
        const found = anonymous
          ? await (await this.keyEstablishment()).find(undefined, { algorithm: '' }, () => [], [key])
          : undefined;
        return found?.keys.map(({ bytes }) => secretCandidate(bytes, undefined, 'embedded')) ?? [];
      },
    });
  }

  keyEstablishment(): Promise<KeyEstablishment> {
    const { job, context } = this.inbound;
    const { key, secret, cert, unwrap, agree } = context.options;
    const options = { key, secret, cert, unwrap, agree };
    const translate = translatorOf({ ...this.#shared, encryptedKey: ({ xml }) => new Markup(xml) });
    return (this.#keyEstablishment ??= KeyResolver.create(options, job, translate).then((resolver) =>
      resolver.keyEstablishment(),
    ));
  }

  /** For the STR transform. */
  async certificateOf(reference: XmlElement): Promise<X509Certificate | undefined> {
    const { job, context } = this.inbound;
    const { from, cert, trust } = context.options;
    const bytes = Buffer.from(element('KeyInfo', { xmlns: DSIG }, new Markup(reference.xml)).xml);
    const { keyInfo } = await this.translate(parseFragment({ bytes, context: NO_CONTEXT }, job));
    const { hints } = await readHints(keyInfo, '', () => Promise.resolve(undefined), job);
    if (hints.unusable[0]) throw hints.unusable[0].error;
    const known = [...(await certificatesOf(cert, job)), ...(await certificatesOf(trust, job))];
    const given = typeof from === 'function' ? await job.call('the from function', () => from(hints)) : from;
    for (const input of toList(given)) known.push(...(await keyEntries(input, job)).flatMap(({ chain }) => chain));
    const [{ isHintedAt }, { readable }] = await Promise.all([
      import('../../../keys/key-info/certificate-hints.js'),
      import('../../../pki/certificates/certificate.js'),
    ]);
    return hints.certificates[0] ?? readable(known).find((certificate) => isHintedAt(certificate, hints))?.x509;
  }

  async #userKey(token: XmlElement): Promise<Candidate[]> {
    const user = this.inbound.userOf(token);
    if (!user) return [];
    const candidate = secretCandidate(await user.key(), user.name);
    this.ofUser.add(candidate.key);
    return [candidate];
  }
}
