// What the page's buttons do.
import { generateKeyPairSync } from 'node:crypto';
import { sign } from '../../api/sign.js';
import type { AllowWord } from '../../base/allow.js';
import { quote } from '../../base/errors.js';
import { BOOLEAN, checkOptions, listOf, type Schema, STRING, usageError } from '../../base/options.js';
import { decrypt } from '../../encryption/decrypt/decrypt.js';
import { encrypt } from '../../encryption/encrypt/encrypt.js';
import { decodeText } from '../../io/encodings/decoder.js';
import type { Output } from '../../io/outputs/output.js';
import type { LoadedKey } from '../../keys/key.js';
import { loadKey } from '../../keys/files/load-key.js';
import { createSelfSigned } from '../../pki/certificates/self-signed.js';
import { analyse } from './analysis.js';
import type { Action, Answer, Form } from './protocol.js';

const FORM: Schema<Form> = {
  document: STRING,
  keyText: STRING,
  keyFiles: listOf(STRING),
  password: STRING,
  secret: STRING,
  selector: STRING,
  allow: listOf(STRING),
  certificatesAreRoots: BOOLEAN,
};

const EMPTY_FORM: Form = {
  document: '',
  keyText: '',
  keyFiles: [],
  password: '',
  secret: '',
  selector: '',
  allow: [],
  certificatesAreRoots: false,
};

const SAMPLE = `<order xmlns="urn:example:order" Id="order-7">
  <!-- A comment is not signed. -->
  <customer>Müller &amp; Söhne</customer>
  <line Id="line-1" sku="B-40" count="40">bolts</line>
  <card>4000 0000 0000 0002</card>
</order>
`;

/** A form, with its keys loaded. */
interface Work {
  readonly document: string;
  readonly keys: readonly LoadedKey[];
  readonly select: string | undefined;
  readonly certificatesAreRoots: boolean;
  readonly common: { secret: string | undefined; allow: AllowWord[]; signal: AbortSignal };
}

async function workOf(form: Form, signal: AbortSignal): Promise<Work> {
  const { document, keyText, keyFiles, password, secret, selector, allow, certificatesAreRoots } = form;
  const sources = [...(keyText.trim() === '' ? [] : [keyText]), ...keyFiles.map((file) => Buffer.from(file, 'base64'))];
  const keys: LoadedKey[] = [];
  for (const source of sources) keys.push(await loadKey(source, { password: password || undefined, signal }));
  const common = { secret: secret || undefined, allow: allow as AllowWord[], signal };
  return { document, keys, select: selector.trim() || undefined, certificatesAreRoots, common };
}

function some(keys: readonly LoadedKey[]): LoadedKey[] | undefined {
  return keys.length > 0 ? [...keys] : undefined;
}

function privateKeysOf({ keys }: Work): LoadedKey[] | undefined {
  return some(keys.filter(({ privateKey }) => privateKey));
}

async function showing(document: string, work: Work, require?: string): Promise<Answer> {
  const keys = work.certificatesAreRoots
    ? { trust: some(work.keys.filter(({ certificate }) => certificate)) }
    : { key: some(work.keys) };
  return { document, analysis: await analyse(document, { ...work.common, ...keys, require }) };
}

function changing(change: (work: Work) => Output, requiresSelection = false): Handler {
  return async (form, signal) => {
    const work = await workOf(form, signal);
    return showing(await change(work).text(), work, requiresSelection ? work.select : undefined);
  };
}

type Handler = (form: Form, signal: AbortSignal) => Promise<Answer>;

const ACTIONS: Readonly<Record<Action, Handler>> = {
  async sample(_form, signal) {
    const { privateKey } = generateKeyPairSync('ec', { namedCurve: 'P-256' });
    const certificate = createSelfSigned(privateKey, 'Throwaway key', 1);
    const keyText = privateKey.export({ type: 'pkcs8', format: 'pem' }).toString() + certificate.toString();
    return { keyText, ...(await showing(SAMPLE, await workOf({ ...EMPTY_FORM, keyText }, signal))) };
  },
  open: ({ document }) => Promise.resolve({ document: decodeText(Buffer.from(document, 'base64'), 'document') }),
  async verify(form, signal) {
    const work = await workOf(form, signal);
    return { analysis: (await showing(work.document, work, work.select)).analysis };
  },
  sign: changing((work) => {
    const { document, keys, select, common } = work;
    const cert = some(keys.filter(({ privateKey, certificate }) => certificate && !privateKey));
    return sign(document, { ...common, key: privateKeysOf(work)?.[0], cert, select });
  }, true),
  encrypt: changing(({ document, keys, select, common }) => encrypt(document, { ...common, to: some(keys), select })),
  decrypt: changing((work) => decrypt(work.document, { ...work.common, key: privateKeysOf(work) })),
};

export function perform(action: string, form: unknown, signal: AbortSignal): Promise<Answer> {
  if (!Object.hasOwn(ACTIONS, action)) throw usageError(`there is no action ${quote(action)}`);
  checkOptions(form as Form, FORM, 'the request');
  return ACTIONS[action as Action]({ ...EMPTY_FORM, ...(form as Partial<Form>) }, signal);
}
