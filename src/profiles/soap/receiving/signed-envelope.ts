// Rule 4 for SOAP: the envelope that comes out is made of the bytes that were digested.
import { ReferenceCoverage } from '../../../signature/verify/content/reference-coverage.js';
import { XmlSealError } from '../../../base/errors.js';
import { groupBy } from '../../../base/groups.js';
import { canonicalize } from '../../../xml/c14n/canonicalize.js';
import type { Held } from '../../../io/spool/holding.js';
import type { ElementCoverage } from '../../../signature/digest/coverage.js';
import { digestedElements } from '../../../signature/verify/digested-elements.js';
import type { ValidatedReference } from '../../../signature/verify/single-reference.js';
import type { ElementChooser } from '../../../signature/digest/document-pass.js';
import { startTag } from '../../../xml/markup.js';
import type { Inbound } from './inbound.js';
import type { Outline } from '../outline.js';

/** By the index of each element that goes into the envelope, the reference that covers it. */
export type EnvelopeReferences = ReadonlyMap<number, ValidatedReference>;

const ENVELOPE = 1;

/** The Envelope, its Header and Body, and each header block. */
export const envelopeStructure: ElementChooser = (walk) => {
  let isInHeader = false;
  walk.reader.watchDepth(2);
  return ({ depth, localName }) => {
    if (depth === 2) isInHeader = localName === 'Header';
    if (depth === 2 && isInHeader) walk.onEnd(walk.reader.watchChildren());
    return depth <= 2 || (depth === 3 && isInHeader);
  };
};

/** The whole Envelope if it is signed. Otherwise the Header or its signed blocks, and the Body if that is signed. */
export function envelopeReferences(
  { header, body, blocks }: Outline,
  references: readonly ValidatedReference[],
  structure: readonly ElementCoverage[],
): EnvelopeReferences {
  const coverage = new ReferenceCoverage(references);
  const byApex = new Map(
    references.filter(({ isWhole }) => isWhole).map((reference) => [reference.apex?.index, reference]),
  );
  const byIndex = new Map(structure.map((element) => [element.index, element]));
  const signed = (index: number | undefined): [number, ValidatedReference][] => {
    const element = index === undefined ? undefined : byIndex.get(index);
    const reference = element && (byApex.get(index) ?? coverage.referenceFor(element));
    return element && reference ? [[element.index, reference]] : [];
  };
  const whole = signed(ENVELOPE);
  if (whole.length > 0) return new Map(whole);
  const wholeHeader = signed(header);
  const headers = wholeHeader.length > 0 ? wholeHeader : blocks.flatMap(({ index }) => signed(index));
  return new Map([...headers, ...signed(body)]);
}

async function digestedParts(
  references: EnvelopeReferences,
  { context: { session } }: Inbound,
): Promise<Map<number, Held>> {
  const holding = session.createHolding();
  const parts = new Map<number, Held>();
  for (const [reference, group] of groupBy(references, ([, each]) => each)) {
    const indexes = group.map(([index]) => index);
    for (const [index, held] of await digestedElements(reference, indexes, holding, session.job))
      parts.set(index, held);
  }
  return parts;
}

function assertNoneDropped({ blocks }: Outline, parts: ReadonlyMap<number, Held>): void {
  const dropped = blocks.find(({ index, isMandatory }) => isMandatory && !parts.has(index));
  if (!dropped) return;
  throw new XmlSealError(
    'ERR_NOT_COVERED',
    `the header ${dropped.name} must be understood, but is not signed and would be left out`,
    { position: dropped.position },
  );
}

/** The signed headers and the Body, in a new Envelope. A Body that is not signed, and need not be, comes as it is. */
export async function* signedEnvelope(inbound: Inbound, references: EnvelopeReferences): AsyncGenerator<Uint8Array> {
  const { outline, document, context } = inbound;
  const parts = await digestedParts(references, inbound);
  const whole = parts.get(ENVELOPE);
  if (whole) {
    yield* whole.read();
    return;
  }

  const wholeHeader = outline.header === undefined ? undefined : parts.get(outline.header);
  if (!wholeHeader) assertNoneDropped(outline, parts);
  const blocks = outline.blocks.flatMap(({ index }) => parts.get(index) ?? []);
  yield Buffer.from(startTag('soap:Envelope', { 'xmlns:soap': outline.version.namespace }));
  if (wholeHeader) yield* wholeHeader.read();
  if (blocks.length > 0) {
    yield Buffer.from('<soap:Header>');
    for (const block of blocks) yield* block.read();
    yield Buffer.from('</soap:Header>');
  }
  const { allow, limits } = context.options;
  yield* parts.get(outline.body)?.read() ?? canonicalize(document.read(), { select: '/*/Body', allow, limits });
  yield Buffer.from('</soap:Envelope>');
}
