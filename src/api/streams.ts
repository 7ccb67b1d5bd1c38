// The operations as `{ readable, writable }` pairs, for `pipeThrough` and `stream.pipeline`.
import { CANONICALIZE, type CanonicalizeOptions } from '../xml/c14n/canonicalize.js';
import { DECRYPT, type DecryptOptions } from '../encryption/decrypt/decrypt.js';
import { ENCRYPT } from '../encryption/encrypt/encrypt.js';
import type { EncryptOptions } from '../encryption/encrypt/encrypt-options.js';
import { OperationStream } from '../io/operations/operation-stream.js';
import type { ExtractOptions } from '../signature/verify/policy.js';
import type { Verification } from '../signature/verify/result.js';
import type { SignOptions } from '../signature/sign/options.js';
import { markSignedContent } from './records.js';
import { SIGN } from './sign.js';
import { extraction } from './verify.js';

/**
 * @example
 * await pipeline(createReadStream('feed.xml'), new SignStream({ key }), createGzip(), response);
 */
export class SignStream extends OperationStream<SignOptions> {
  constructor(options: SignOptions) {
    super(SIGN, options);
  }
}

/**
 * Gives what `extractSigned` does. Read `readable` to its end or cancel it, even if you only want `result`.
 *
 * @example
 * await pipeline(request, createGunzip(), new VerifyStream({ trust }), destination);
 */
export class VerifyStream extends OperationStream<ExtractOptions> {
  /** Settles with the verdict. It may be ignored, since a failure reaches both ends too. */
  readonly result: Promise<Verification>;

  constructor(options: ExtractOptions) {
    let resolve: (verification: Verification) => void = () => undefined;
    let reject: (reason: unknown) => void = () => undefined;
    const result = new Promise<Verification>((...settlers) => ([resolve, reject] = settlers));
    super(extraction(resolve), options, reject);
    result.catch(() => undefined);
    this.result = result;
    markSignedContent(this.readable);
  }
}

export class EncryptStream extends OperationStream<EncryptOptions> {
  constructor(options: EncryptOptions) {
    super(ENCRYPT, options);
  }
}

export class DecryptStream extends OperationStream<DecryptOptions> {
  constructor(options: DecryptOptions) {
    super(DECRYPT, options);
  }
}

export class CanonicalizeStream extends OperationStream<CanonicalizeOptions> {
  constructor(options?: CanonicalizeOptions) {
    super(CANONICALIZE, options);
  }
}
