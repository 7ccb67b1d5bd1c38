import { kindOf, type Position, relocated, XmlSealError } from '../base/errors.js';
import type { Job } from '../base/job.js';
import { FUNCTION, OBJECT, type Schema } from '../base/options.js';
import { WORK } from '../base/work.js';
import type { Input } from '../io/sources/input.js';
import { itemsOf } from '../io/operations/items.js';
import { runOperation } from '../io/operations/operation.js';
import type { Source } from '../io/sources/source.js';
import { KEY_OPTIONS, type KeyOptions } from '../keys/key-options.js';
import { resolvePolicy } from '../signature/verify/policy.js';
import { mayBeSigned, NOT_SIGNED, type SignedRecord, verifyRecord } from '../signature/verify/record.js';
import { type Accepted, SIGNATURE_OPTIONS, type SignatureOptions } from '../signature/settings.js';
import { captureMatches } from '../xml/elements/matches.js';
import { transformsFromEncryption } from './extensions.js';
import { checkedSelector } from './records.js';

export interface VerifyRecordsOptions extends SignatureOptions, KeyOptions {
  accept?: Accepted;
  /** Is awaited for a bad or unsigned record, which is then passed over. Without it, such a record throws. */
  onInvalid?: (error: XmlSealError, record: { readonly index: number; readonly position: Position }) => unknown;
}

const OPTIONS: Schema<VerifyRecordsOptions> = {
  ...SIGNATURE_OPTIONS,
  ...KEY_OPTIONS,
  accept: OBJECT,
  onInvalid: FUNCTION,
};

function asRefusal(failure: unknown): XmlSealError {
  if (failure instanceof XmlSealError) return failure;
  throw failure;
}

async function* signedRecords(
  input: Input,
  selector: string,
  options: VerifyRecordsOptions,
  job: Job,
): AsyncGenerator<[SignedRecord], void> {
  const { onInvalid } = options;
  const policy = await resolvePolicy(options, job, { hasOutput: true, extensions: transformsFromEncryption(options) });
  let count = 0;
  for await (const { fragment, position } of captureMatches(input, { selector, naming: policy.settings.naming }, job)) {
    const index = count++;
    const isSigned = mayBeSigned(fragment);
    let error: XmlSealError;
    if (isSigned) {
      const outcome = await job
        .onOwnBudget(fragment.bytes.length, () => verifyRecord(fragment, policy))
        .catch(asRefusal);
      if (!(outcome instanceof XmlSealError)) {
        yield [outcome];
        continue;
      }
      error = relocated(outcome, `record ${count}`, position);
    } else {
      error = new XmlSealError('ERR_NO_SIGNATURE', `record ${count}: ${NOT_SIGNED}`, { position });
    }
    // A failure of the caller's own, or of the system, says nothing about the record.
    if (!onInvalid || ['usage', 'io'].includes(kindOf(error))) throw error;
    job.chargeWork(isSigned ? WORK.invalidRecord : WORK.unsignedRecord, 'checking invalid records', position);
    await job.call('onInvalid', () => onInvalid(error, { index, position }));
  }
}

/**
 * Gives each element that matches as soon as its own signature holds, and only what that signed. This does not prove
 * that the records are in order, complete, or free of repeats.
 *
 * @example
 * for await (const event of verifyRecords(response.body, '/feed/event', { key })) handle(event);
 */
export function verifyRecords(
  source: Source,
  selector: string,
  options: VerifyRecordsOptions,
): AsyncIterableIterator<SignedRecord> {
  const steps = (input: Input, checked: VerifyRecordsOptions, job: Job): AsyncGenerator<[SignedRecord], void> =>
    signedRecords(input, checkedSelector(selector, 'verifyRecords()'), checked, job);
  return itemsOf(runOperation({ name: 'verifyRecords', schema: OPTIONS, steps }, source, options), options);
}
