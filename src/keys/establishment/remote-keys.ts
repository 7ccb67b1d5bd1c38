// The caller's `unwrap` and `agree` functions, for keys in a key service or a hardware module.
import type { KeyObject } from 'node:crypto';
import type { Job } from '../../base/job.js';
import { usageError } from '../../base/options.js';
import { RecentMap } from '../../base/recent-map.js';
import type { OaepParameters } from '../../crypto/primitives/rsa-padding.js';
import type { KeyHints } from '../key-info/hints.js';

type Answer = Uint8Array | undefined | Promise<Uint8Array | undefined>;

/** For a private or wrapping key that is elsewhere. Each answers undefined for a key that is not its own. */
export interface RemoteDecryption {
  /** Decrypts an `EncryptedKey`. */
  unwrap?: (
    encryptedKey: Uint8Array,
    details: { hints: KeyHints; recipient: string | undefined; oaep: OaepParameters | undefined; signal: AbortSignal },
  ) => Answer;
  /** Gives the raw shared secret with the originator's key. */
  agree?: (originator: KeyObject, details: { hints: KeyHints; signal: AbortSignal }) => Answer;
}

type UnwrapDetails = Omit<Parameters<NonNullable<RemoteDecryption['unwrap']>>[1], 'signal'>;

/** Each method gives undefined where the caller has no such function, or the function declines. */
export class RemoteKeys {
  /** The fingerprints of the `EncryptedKey` elements that `unwrap` has declined. It is not asked twice. */
  readonly #declined = new RecentMap<string, boolean>(1024);

  constructor(
    private readonly options: RemoteDecryption,
    private readonly job: Job,
  ) {}

  async unwrap(ciphertext: Uint8Array, details: UnwrapDetails, fingerprint: string): Promise<Uint8Array | undefined> {
    if (!this.options.unwrap || this.#declined.get(fingerprint)) return undefined;
    const bytes = await this.#ask('unwrap', (signal) => this.options.unwrap?.(ciphertext, { ...details, signal }));
    if (!bytes) this.#declined.set(fingerprint, true);
    return bytes;
  }

  async agree(originator: KeyObject, hints: KeyHints): Promise<Uint8Array | undefined> {
    if (!this.options.agree) return undefined;
    return this.#ask('agree', (signal) => this.options.agree?.(originator, { hints, signal }));
  }

  async #ask(name: string, call: (signal: AbortSignal) => Answer): Promise<Uint8Array | undefined> {
    const answer: unknown = await this.job.call(`the ${name} function`, (signal) => call(signal()));
    if (answer === undefined || answer instanceof Uint8Array) return answer;
    throw usageError(`the ${name} function must give bytes or undefined`);
  }
}
