// Why a document's bytes are not in the encoding that it declares.
import { asBuffer, collect, finish } from '../../io/chunks.js';
import { type Encoding, UTF_16BE, UTF_16LE, UTF_8 } from '../../io/encodings/encodings.js';
import { Input } from '../../io/sources/input.js';
import { verifyAndRelease } from '../../signature/verify/core-validation.js';
import type { Cause } from './explanation.js';
import type { Search } from './search.js';
import { charsetCause, singleByteEncodings } from './text-changes.js';

/** As text, a document's declaration no longer counts. */
async function verifiesAs(encoding: Encoding, bytes: Buffer, { policy, job }: Search): Promise<boolean> {
  const { utf8, isValid } = encoding.createDecoder()(bytes, true);
  if (!isValid) return false;
  const input = await Input.openPart(asBuffer(utf8).toString(), job, false);
  const anyCoverage = { ...policy, required: [], requiresDocument: false, output: undefined };
  await finish(verifyAndRelease(input, anyCoverage)).finally(() => input.close());
  return true;
}

export async function causeOfEncoding(search: Search): Promise<Cause | undefined> {
  const bytes = await collect(search.input.read(), (length) => {
    search.job.requireWithin('captureBytes', length, 'a document that is decoded again to explain it');
  });
  const encodings = [UTF_8, UTF_16LE, UTF_16BE, ...singleByteEncodings()];
  const actual = await search.first(encodings, (encoding) => verifiesAs(encoding, bytes, search));
  return actual && charsetCause(`it is saved as ${actual.name} and does not say so`);
}
