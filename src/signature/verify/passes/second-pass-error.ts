import { printableJson, XmlSealError } from '../../../base/errors.js';
import { requestsOf } from '../../transforms/pipeline.js';
import type { CompiledReference } from '../single-reference.js';
import { expectationOf } from './expectation.js';

const MAX_EXPECTATIONS_SHOWN = 8;

/** For a stream that cannot be read again. It tells the caller what `expect` would spare the second pass. */
export function secondPassNeeded(compiled: readonly CompiledReference[]): XmlSealError {
  const expectations = compiled.flatMap(({ pipeline, signature }) =>
    requestsOf(pipeline).map((request) => expectationOf(request, signature.ancestors.length > 1)),
  );
  const canBeExpected = expectations.length <= MAX_EXPECTATIONS_SHOWN && !expectations.includes(undefined);
  const remedy = canBeExpected
    ? `To digest it in one pass, give expect (or --expect) the value ${printableJson(JSON.stringify(expectations))}`
    : 'Allow the spool, or give a file';
  return new XmlSealError(
    'ERR_SPOOL_NEEDED',
    `the signature needs a second pass over the stream, and spooling is off. ${remedy}`,
  );
}
