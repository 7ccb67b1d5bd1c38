// Replacing elements, or their content, as the document passes.
import { quoteOption, withoutQuotedText, XmlSealError } from '../../base/errors.js';
import type { Job } from '../../base/job.js';
import { asBuffer, ChunkQueue } from '../../io/chunks.js';
import { UTF_8 } from '../../io/encodings/encodings.js';
import type { Rereadable } from '../../io/sources/input.js';
import { Cursor } from '../../xml/reader/cursor.js';
import { gapAt, gapWithin } from '../../xml/reader/gap.js';
import type { Naming } from '../../xml/selectors/naming.js';
import type { OpenElement } from '../../xml/reader/open-element.js';
import type { Selector } from '../../xml/selectors/selector.js';
import type { EncryptedDataWriter } from './encrypted-data-writer.js';
import { requireEncodable } from '../decrypt/transcode.js';

export interface ElementEncryption {
  readonly writeEncryptedData: EncryptedDataWriter;
  readonly isContent: boolean;
}

export interface Targets {
  readonly selectors: readonly Selector[];
  readonly naming: Naming;
  readonly encryptionOf: (element: OpenElement) => ElementEncryption;
  /** Is called once no later failure can show that the output so far has something in the clear that was to be encrypted. */
  readonly onReleasable?: () => void;
}

/** The plaintext is the input's own text, as UTF-8, so decrypting gives back the very bytes. */
async function* encryptElement(
  cursor: Cursor,
  { writeEncryptedData, isContent }: ElementEncryption,
  takePassed: () => Uint8Array,
): AsyncGenerator<Uint8Array> {
  const { walk, splicer, passed, encoding } = cursor;
  const { reader } = walk;
  const { name, isEmptyTag } = reader.element;
  const plaintext = new ChunkQueue();
  const decode = encoding.createDecoder();
  const opensTag = isContent && isEmptyTag;
  let hasEnded = false;
  if (isContent) gapWithin(reader, splicer, 'start');
  else gapAt(reader, splicer, 'tokenStart');
  splicer.sink =
    encoding === UTF_8
      ? plaintext.push
      : (bytes) => {
          plaintext.push(decode(bytes, false).utf8);
        };
  walk.onEnd(() => {
    if (!opensTag) gapAt(reader, splicer, isContent ? 'tokenStart' : 'tokenEnd');
    splicer.sink = passed.push;
    hasEnded = true;
    walk.interrupt();
  });
  yield takePassed();
  if (opensTag) yield encoding.encode('>');
  yield* writeEncryptedData(
    requireEncodable(
      cursor.takeUntil(plaintext, () => hasEnded),
      encoding,
    ),
    isContent ? 'Content' : 'Element',
    encoding,
  );
  if (opensTag) yield encoding.encode(`</${name}>`);
}

function entityError(): XmlSealError {
  return new XmlSealError(
    'ERR_SELECTION',
    'what is to be encrypted uses an entity, whose text would stay readable in the DTD. Canonicalize the document first',
  );
}

/**
 * Rule 13: the output is releasable only once every selector has matched, in a document that declares no entity.
 * A selector that matches nothing is an error, and no error quotes the document.
 */
export async function* encryptElements(
  input: Rereadable,
  { selectors, naming, encryptionOf, onReleasable }: Targets,
  job: Job,
): AsyncGenerator<Uint8Array> {
  const cursor = new Cursor(input.read(true), input.kind, job);
  const { walk, passed } = cursor;
  let encryption: ElementEncryption | undefined;
  let lastEntityAt = -1;
  let declaresEntities = false;
  let isReleasable = false;
  try {
    const matchers = selectors.map((selector) => ({
      selector,
      matcher: naming.matcher(selector, walk.reader),
      hasMatched: false,
    }));
    walk.visit((element) => {
      const matching = matchers.filter(({ matcher }) => matcher.matches(element));
      for (const each of matching) each.hasMatched = true;
      if (encryption || matching.length === 0) return;
      encryption = encryptionOf(element);
      if (!encryption.isContent && lastEntityAt === walk.reader.tokenStart) throw entityError();
      walk.interrupt();
    });
    walk.reader.onEntity = () => {
      lastEntityAt = walk.reader.tokenStart;
      if (encryption) throw entityError();
    };
    const takePassed = (): Uint8Array => {
      const bytes = passed.take();
      if (isReleasable) return bytes;
      // A DOCTYPE is passed on in one piece. Until the end, an element may turn up whose text is in one of its entities.
      declaresEntities ||= job.allows('dtd') && bytes.includes(asBuffer(cursor.encoding.encode('<!ENTITY')));
      const haveAllMatched = matchers.every(({ hasMatched }) => hasMatched);
      isReleasable = haveAllMatched && !declaresEntities;
      if (isReleasable) onReleasable?.();
      return bytes;
    };
    while (await cursor.advance()) {
      if (encryption) yield* encryptElement(cursor, encryption, takePassed);
      encryption = undefined;
      if (passed.length > 0) yield takePassed();
    }
    const unmatched = matchers.find(({ hasMatched }) => !hasMatched);
    if (unmatched)
      throw new XmlSealError(
        'ERR_SELECTION',
        `no element matches ${quoteOption(unmatched.selector.text)}, so nothing was encrypted for it`,
      );
  } catch (error) {
    throw withoutQuotedText(error);
  } finally {
    await cursor.close();
  }
}
