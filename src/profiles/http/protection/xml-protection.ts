// A body that is one XML document.
import { sign } from '../../../api/sign.js';
import { extraction } from '../../../api/verify.js';
import { DECRYPT, type DecryptOptions } from '../../../encryption/decrypt/decrypt.js';
import { encrypt } from '../../../encryption/encrypt/encrypt.js';
import { ENCRYPT_OPTIONS, type EncryptOptions } from '../../../encryption/encrypt/encrypt-options.js';
import { heldBack } from '../../../io/spool/holding.js';
import { runOperation } from '../../../io/operations/operation.js';
import { createOutput, type Output } from '../../../io/outputs/output.js';
import type { Source } from '../../../io/sources/source.js';
import { EXTRACT_OPTIONS, type ExtractOptions } from '../../../signature/verify/policy.js';
import type { Verification } from '../../../signature/verify/result.js';
import { SIGN_OPTIONS, type SignOptions } from '../../../signature/sign/options.js';
import { inCharset, xmlTypeFor } from '../body/content-type.js';
import { type Entity, type Opened, perMessage, type TypedBody, Protection, type Step } from './protection.js';

export interface XmlSteps {
  verify?: Step<ExtractOptions>;
  decrypt?: Step<DecryptOptions>;
  sign?: Step<SignOptions>;
  encrypt?: Step<EncryptOptions>;
  /** What a sender does, and a receiver undoes. Default `sign-then-encrypt`. */
  order?: 'sign-then-encrypt' | 'encrypt-then-sign';
}

/** Rule 5: each `EncryptedData` would otherwise be released as soon as its own tag is verified. */
const DECRYPT_WHOLLY: typeof DECRYPT = {
  ...DECRYPT,
  steps: (input, options, job) => heldBack(DECRYPT.steps(input, options, job), { job, mayUseDisk: input.mayUseDisk }),
};

function pipeThrough(body: Source, steps: readonly (((source: Source) => Output) | undefined)[]): Output {
  return steps.reduce<Source>((source, step) => step?.(source) ?? source, body) as Output;
}

export class XmlProtection extends Protection {
  readonly #signsLast: boolean;

  constructor(private readonly steps: XmlSteps) {
    super({
      incoming: [
        { name: 'verify', options: steps.verify, schema: EXTRACT_OPTIONS },
        { name: 'decrypt', options: steps.decrypt, schema: DECRYPT.schema },
      ],
      outgoing: [
        { name: 'sign', options: steps.sign, schema: SIGN_OPTIONS },
        { name: 'encrypt', options: steps.encrypt, schema: ENCRYPT_OPTIONS },
      ],
      encrypts: Boolean(steps.encrypt),
    });
    this.#signsLast = steps.order === 'encrypt-then-sign';
  }

  open({ body, contentType, receivedBytes }: Entity, signal: AbortSignal): Opened {
    const { verify, decrypt } = this.steps;
    const givesSigned = verify !== undefined && verify.output !== 'document';
    // The exception to rule 9: CBC needs no `allow` where only verified ciphertext reaches the decryption.
    const isCiphertextSigned = this.#signsLast && givesSigned && !decrypt?.resolve;
    const allow = [...(decrypt?.allow ?? []), ...(isCiphertextSigned ? ['cbc' as const] : [])];
    let verification: Verification | undefined;
    const verifying = (source: Source): Output =>
      createOutput(
        runOperation(
          extraction((proved) => (verification = proved)),
          source,
          { ...verify, ...perMessage(signal, receivedBytes) },
        ),
        { signal },
      );
    const decrypting = (source: Source): Output =>
      createOutput(
        runOperation(verify && !this.#signsLast ? DECRYPT : DECRYPT_WHOLLY, source, {
          ...decrypt,
          allow,
          ...perMessage(signal, receivedBytes),
        }),
        { signal },
      );
    const steps = [decrypt && decrypting, verify && verifying];
    return {
      body: pipeThrough(inCharset(body, contentType), this.#signsLast ? steps.reverse() : steps),
      contentType: xmlTypeFor(contentType, givesSigned ? 'utf-8' : undefined),
      verification: () => verification,
    };
  }

  secure({ body, contentType }: Entity, signal: AbortSignal): TypedBody {
    const { sign: signing, encrypt: encrypting } = this.steps;
    // Exclusive form would leave out the namespaces that only the plaintext uses.
    const method = this.#signsLast && encrypting && !signing?.template && !signing?.prefixes ? 'c14n' : undefined;
    const steps = [
      signing && ((source: Source): Output => sign(source, { method, ...signing, ...perMessage(signal) })),
      encrypting && ((source: Source): Output => encrypt(source, { ...encrypting, ...perMessage(signal) })),
    ];
    return {
      body: pipeThrough(
        encrypting?.binary && !signing ? body : inCharset(body, contentType),
        this.#signsLast ? steps.reverse() : steps,
      ),
      contentType: encrypting?.binary ? 'application/xml' : xmlTypeFor(contentType, 'as given'),
    };
  }
}
