// The Username Token Profile 1.1.
import { hash, randomBytes, timingSafeEqual } from 'node:crypto';
import { quote, XmlSealError } from '../../../base/errors.js';
import type { Job } from '../../../base/job.js';
import { NO_BYTES } from '../../../io/chunks.js';
import type { XmlElement } from '../../../xml/elements/element.js';
import type { Markup } from '../../../xml/markup.js';
import {
  base64Value,
  childNamed,
  dateTimeIn,
  requiredChild,
  simpleText,
  smallInteger,
  syntaxError,
} from '../../../xml/elements/schema.js';
import { BASE64_BINARY, USERNAME_PROFILE, wsse, wsse11, wsu } from '../names.js';

export interface Credentials {
  name: string;
  password: string;
  /** Default `digest`. With `derived-key` no password is sent, and a key that is derived from it signs the message. */
  type?: 'digest' | 'text' | 'derived-key';
}

/** Gives a user's password, or undefined for a user that is not known. */
export type PasswordLookup = (username: string) => string | undefined | Promise<string | undefined>;

export const USERNAME_TOKEN = `${USERNAME_PROFILE}UsernameToken`;
const [TEXT, DIGEST] = [`${USERNAME_PROFILE}PasswordText`, `${USERNAME_PROFILE}PasswordDigest`];
const MIN_ITERATIONS = 1000;
/** §4: the first byte of a salt says what the key is for. */
const FOR_SIGNING = 1;

function digestOf(nonce: Uint8Array, created: string, password: string): string {
  return hash('sha1', Buffer.concat([nonce, Buffer.from(created + password)]), 'base64');
}

async function deriveKey(password: string, salt: Uint8Array, iterations: number, job: Job): Promise<Buffer> {
  let key: Buffer = Buffer.concat([Buffer.from(password), salt]);
  job.spendIterations(iterations);
  for (let round = 1; round <= iterations; round++) {
    key = hash('sha1', key, 'buffer');
    if (round % MIN_ITERATIONS === 0) await job.yieldToEventLoop();
  }
  return key;
}

export async function writeUsername(
  { name, password, type = 'digest' }: Credentials,
  id: string,
  now: Date,
  job: Job,
): Promise<{ token: Markup; key?: Buffer }> {
  const [nonce, created] = [randomBytes(16), now.toISOString()];
  const token = (...content: Markup[]): Markup =>
    wsse('UsernameToken', { 'wsu:Id': id }, wsse('Username', {}, name), content);
  if (type === 'derived-key') {
    const salt = nonce.fill(FOR_SIGNING, 0, 1);
    return {
      token: token(wsse11('Salt', {}, salt.toString('base64')), wsse11('Iteration', {}, String(MIN_ITERATIONS))),
      key: await deriveKey(password, salt, MIN_ITERATIONS, job),
    };
  }
  const reference =
    type === 'text'
      ? wsse('Password', { Type: TEXT }, password)
      : wsse('Password', { Type: DIGEST }, digestOf(nonce, created, password));
  return {
    token: token(
      reference,
      wsse('Nonce', { EncodingType: BASE64_BINARY }, nonce.toString('base64')),
      wsu('Created', {}, created),
    ),
  };
}

export function authenticationError(problem: string): XmlSealError {
  return new XmlSealError('ERR_AUTHENTICATION', problem);
}

export class UsernameToken {
  readonly name: string;
  readonly nonce: Buffer | undefined;
  readonly created: Date | undefined;
  #password: Promise<string> | undefined;

  constructor(
    private readonly element: XmlElement,
    private readonly lookUp: PasswordLookup,
    private readonly job: Job,
  ) {
    const [nonce, created] = [childNamed(element, 'Nonce'), childNamed(element, 'Created')];
    this.name = simpleText(requiredChild(element, 'Username'));
    this.nonce = nonce && base64Value(nonce);
    this.created = created && dateTimeIn(created);
  }

  /** Otherwise only the use of its derived key can show that the sender knows the password. */
  get hasPassword(): boolean {
    return childNamed(this.element, 'Password') !== undefined;
  }

  /** What must not come twice. For a digest that is the digest, since bytes can move between its nonce and its time. */
  get replayKey(): Buffer | undefined {
    const password = childNamed(this.element, 'Password');
    return password?.attribute('Type') === DIGEST ? base64Value(password) : this.nonce;
  }

  async assertPassword(): Promise<void> {
    const stated = requiredChild(this.element, 'Password');
    const type = stated.attribute('Type') ?? TEXT;
    const created = childNamed(this.element, 'Created');
    if (type !== TEXT && type !== DIGEST)
      throw new XmlSealError('ERR_UNSUPPORTED', `the password type ${quote(type)} is not supported`);
    if (type === DIGEST && !(this.nonce?.length && created))
      throw syntaxError('a password digest without Nonce and Created could be used again and again');
    const password = await this.#known();
    const expected = type === TEXT ? password : digestOf(this.nonce ?? NO_BYTES, created?.text ?? '', password);
    const given = type === TEXT ? simpleText(stated) : base64Value(stated).toString('base64');
    if (!timingSafeEqual(hash('sha256', expected, 'buffer'), hash('sha256', given, 'buffer')))
      throw authenticationError(`the user ${quote(this.name)} is unknown, or the password is wrong`);
  }

  async key(): Promise<Buffer> {
    const count = childNamed(this.element, 'Iteration');
    const iterations = count ? smallInteger(count) : MIN_ITERATIONS;
    if (iterations < MIN_ITERATIONS) throw syntaxError(`Iteration must be ${MIN_ITERATIONS} or more`);
    return deriveKey(await this.#known(), base64Value(requiredChild(this.element, 'Salt')), iterations, this.job);
  }

  /** An unknown user has a password that nobody knows, and so fails as a known one does. */
  #known(): Promise<string> {
    const lookingUp = async (): Promise<string> => {
      const password: unknown = await this.job.call('the password function', () => this.lookUp(this.name));
      return typeof password === 'string' ? password : randomBytes(32).toString('hex');
    };
    return (this.#password ??= lookingUp());
  }
}
