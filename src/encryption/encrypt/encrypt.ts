// The public `encrypt`, and what it holds back until its selection is known to be right.
import type { Job } from '../../base/job.js';
import { toList } from '../../base/options.js';
import { UTF_8 } from '../../io/encodings/encodings.js';
import { heldUntil, Holding } from '../../io/spool/holding.js';
import type { Input } from '../../io/sources/input.js';
import { type Operation, runOperation } from '../../io/operations/operation.js';
import { createOutput, type Output } from '../../io/outputs/output.js';
import { encodeAsDeclared } from '../../io/encodings/sniff.js';
import type { Source } from '../../io/sources/source.js';
import { Naming } from '../../xml/selectors/naming.js';
import { encryptElements, type Targets } from './elements.js';
import { checkEncryptOptions, ENCRYPT_OPTIONS, type EncryptOptions } from './encrypt-options.js';
import { createEncryptedDataWriter, type EncryptedDataWriter } from './encrypted-data-writer.js';

const DISCARD: EncryptedDataWriter = async function* (plaintext) {
  for await (const _ of plaintext);
};

/** Reads as far as output would be held back, and fails as encrypting would. */
async function checkSelection(input: Input, targets: Targets, job: Job): Promise<void> {
  let isReleasable = false;
  const dryRun: Targets = {
    ...targets,
    encryptionOf: (element) => ({ ...targets.encryptionOf(element), writeEncryptedData: DISCARD }),
    onReleasable: () => (isReleasable = true),
  };
  for await (const _ of encryptElements(input, dryRun, job)) if (isReleasable) break;
}

/**
 * Rule 13: nothing goes out until each selector has matched. A mistyped one leaves in the clear what it was meant for,
 * so the output is held back until `encryptElements` reports it releasable. Without a temporary file, an input that can
 * be read twice is checked first instead.
 */
async function* encryptSelected(input: Input, targets: Targets, job: Job): AsyncGenerator<Uint8Array> {
  const isRereadable = input.size !== undefined;
  if (!input.mayUseDisk && isRereadable) {
    await checkSelection(input, targets, job);
    yield* encryptElements(input, targets, job);
    return;
  }
  let isReleasable = false;
  const output = encryptElements(input, { ...targets, onReleasable: () => (isReleasable = true) }, job);
  const holding = new Holding(job, input.mayUseDisk, 'Allow the spool, or give a file instead of a stream');
  yield* heldUntil(output, () => isReleasable, holding);
}

export const ENCRYPT: Operation<EncryptOptions, Uint8Array, void> = {
  name: 'encrypt',
  schema: ENCRYPT_OPTIONS,
  prepare: (source, options) => (typeof source === 'string' && !options?.binary ? encodeAsDeclared(source) : source),
  async *steps(input, options, job) {
    checkEncryptOptions(options);
    const writeEncryptedData = await createEncryptedDataWriter(options, job);
    const naming = new Naming(options);
    const texts = toList(options.select);
    const targets = {
      selectors: (texts.length > 0 ? texts : ['/*']).map((text) => naming.selector(text)),
      naming,
      encryptionOf: () => ({ writeEncryptedData, isContent: options.content ?? false }),
    };
    yield* input.paced(
      options.binary ? writeEncryptedData(input.read(true), undefined, UTF_8) : encryptSelected(input, targets, job),
    );
  },
};

/**
 * Replaces the root, the selected elements or their content by `EncryptedData`, and changes nothing else.
 *
 * @example
 * await encrypt(file('order.xml'), { to: certificatePem, select: 'Payment' }).toFile('encrypted.xml');
 */
export function encrypt(source: Source, options: EncryptOptions): Output {
  return createOutput(runOperation(ENCRYPT, source, options), options);
}
