// Signing every record of a feed as it passes.
import type { SignatureMethod } from '../../crypto/signature-schemes.js';
import { DSIG } from '../../crypto/uris.js';
import { quoteOption, XmlSealError } from '../../base/errors.js';
import { CanonicalWriter } from '../../xml/c14n/canonical-writer.js';
import { ChunkQueue, NO_BYTES } from '../../io/chunks.js';
import type { Input } from '../../io/sources/input.js';
import { Cursor } from '../../xml/reader/cursor.js';
import { filling, type Gap, gapWithin } from '../../xml/reader/gap.js';
import { element, type Markup } from '../../xml/markup.js';
import type { OpenElement } from '../../xml/reader/open-element.js';
import { uriOf } from '../syntax/reference-uri.js';
import { FILTER2 } from '../transforms/xpath.js';
import { completeSignature } from './complete.js';
import { type ReferenceDraft, usualTransforms } from './markup/signature.js';
import { signatureMethodOf, type SignPlan } from './plan.js';
import { nameableAmong } from './targets.js';

/** With this a record needs no ID, and any verifier finds it, in its feed or taken out. */
function filterFor({ localName, namespaceURI }: OpenElement, { ds }: SignPlan): Markup {
  const attributes = { xmlns: FILTER2, 'xmlns:r': namespaceURI || undefined, Filter: 'intersect' };
  return ds(
    'Transform',
    { Algorithm: FILTER2 },
    element('XPath', attributes, `here()/ancestor::${namespaceURI && 'r:'}${localName}[1]`),
  );
}

function referenceTo(record: OpenElement, plan: SignPlan): ReferenceDraft {
  const { ds, rendering, digest, settings } = plan;
  const id = nameableAmong(settings.naming.ids.of(record));
  const transforms = usualTransforms(ds, rendering, true);
  if (id === undefined) transforms.unshift(filterFor(record, plan));
  return { uri: uriOf(id, rendering.comments), transforms, digestUri: digest.uri };
}

/** At its start tag. */
async function* signRecord(cursor: Cursor, method: SignatureMethod, plan: SignPlan): AsyncGenerator<Uint8Array> {
  const { walk, splicer, passed } = cursor;
  const { reader } = walk;
  const { position } = reader;
  const reference = referenceTo(reader.element, plan);
  const context = reader.element.context(true);
  const hasher = plan.digest.createHasher();
  const writer = new CanonicalWriter(reader, plan.rendering, (bytes) => void hasher.update(bytes));
  const rest = new ChunkQueue();
  let gap: Gap | undefined = plan.options.place === 'first' ? gapWithin(reader, splicer, 'start') : undefined;
  let hasEnded = false;
  if (gap) {
    splicer.sink = (bytes) => {
      reader.job.requireWithin(
        'captureBytes',
        rest.length + bytes.length,
        'a record whose signature comes first',
        position,
      );
      rest.push(bytes);
    };
  }
  writer.includeApex();
  walk.onEnd(() => {
    gap ??= gapWithin(reader, splicer, 'end');
    writer.close();
    hasEnded = true;
    walk.interrupt();
  });
  yield* cursor.takeUntil(passed, () => hasEnded);
  const signature = await completeSignature(
    [{ ...reference, digestValue: Buffer.from(hasher.digest()).toString('base64') }],
    context,
    method,
    plan,
  );
  passed.push(gap ? filling(gap, signature, cursor.encoding) : NO_BYTES);
  passed.push(rest.take());
  splicer.sink = passed.push;
  splicer.keepUntil(reader.tokenEnd);
}

export async function* signEach(input: Input, selector: string, plan: SignPlan): AsyncGenerator<Uint8Array> {
  const { naming, job } = plan.settings;
  const method = signatureMethodOf(plan);
  const cursor = new Cursor(input.read(true), input.kind, job);
  const { walk, passed } = cursor;
  let [isInRecord, hasMatched] = [false, false];
  try {
    const matcher = naming.matcher(naming.selector(selector), walk.reader);
    walk.reader.watchName('Signature');
    walk.visit((element) => {
      if (element.is(DSIG, 'Signature')) {
        const message =
          'the feed has a signature already, which one in each record could break. Sign the records first';
        throw new XmlSealError('ERR_BREAKS_SIGNATURE', message, { position: walk.reader.position });
      }
      if (!matcher.matches(element) || isInRecord) return;
      isInRecord = hasMatched = true;
      walk.interrupt();
    });
    while (await cursor.advance()) {
      if (isInRecord) yield* signRecord(cursor, method, plan);
      isInRecord = false;
      if (passed.length > 0) yield passed.take();
    }
    if (!hasMatched)
      throw new XmlSealError('ERR_SELECTION', `no element matches ${quoteOption(selector)}, so nothing was signed`);
  } finally {
    await cursor.close();
  }
}
