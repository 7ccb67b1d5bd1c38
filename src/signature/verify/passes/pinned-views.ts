// Large signed content is not copied to a temporary file where the input can be read again. Its digested bytes are
// pinned as they pass, and after the verdict they are rendered a second time.
// Rule 4: the pins are those of the digested bytes themselves, so nothing else can come out, whatever the input holds by then.
import { kindOf, XmlSealError } from '../../../base/errors.js';
import { HashThread } from '../../../crypto/threads/hash-threads.js';
import type { Sink } from '../../../io/chunks.js';
import type { Input } from '../../../io/sources/input.js';
import { Blocks, changedError, Pins } from '../../../io/sources/pins.js';
import type { HeldWhole, Holding } from '../../../io/spool/holding.js';
import type { ProcessingContext } from '../../context.js';
import type { ViewHolding } from '../../digest/digester-set.js';
import { DocumentPass } from '../../digest/document-pass.js';
import type { View } from '../../digest/view.js';

/** Each costs a pass, so any further large views of a document go to the holding. */
const MAX_PINNED_VIEWS = 2;
/** A view of up to this size is simply held. */
const HEAD_BYTES = 512 * 1024;
/** Rendering this much takes far longer than starting a thread again. */
const LONG_BYTES = 64 * 2 ** 20;

/** The view from the byte `start` on. */
async function* renderAgain(
  view: View,
  start: number,
  input: Input,
  context: ProcessingContext,
): AsyncGenerator<Uint8Array> {
  const blocks = new Blocks();
  let unwanted = start;
  const sink: Sink = (bytes) => {
    blocks.push(unwanted > 0 ? bytes.subarray(unwanted) : bytes);
    unwanted -= bytes.length;
  };
  try {
    const pass = new DocumentPass(input.kind, { requests: [{ view, sink }] }, context);
    for await (const _ of pass.over(input.range(0, Infinity))) yield* blocks.take();
  } catch (error) {
    context.job.throwIfAborted();
    // The same bytes would have been accepted again.
    throw error instanceof XmlSealError && kindOf(error) !== 'io' ? changedError(error) : error;
  }
  blocks.end();
  yield* blocks.take();
}

/** Holds back the views of one pass: the head of each in a holding, and the rest of a large one as pins. */
export class PinnedViews implements ViewHolding {
  #count = 0;

  constructor(
    private readonly input: Input,
    private readonly holding: Holding,
    private readonly context: ProcessingContext,
  ) {}

  static suit(input: Input, { job }: ProcessingContext): boolean {
    const fitsMemory = input.size !== undefined && input.size <= job.memoryMode.spoolMemoryBytes / 2;
    // The caller's `resolve` may give an entity only once.
    const mayResolveEntities = job.allows('dtd') && job.resolve !== undefined;
    // A caller may use a buffer again once the verdict is in, so only a file or our own recording is read after that.
    return (input.isFile || input.isRecorded) && !fitsMemory && !mayResolveEntities;
  }

  /** Whether releasing the views may read the input again. */
  get needInput(): boolean {
    return this.#count > 0;
  }

  settle(): Promise<void> {
    return this.holding.settle();
  }

  open(): HeldWhole {
    return this.holding.open();
  }

  /** Reading one that is pinned is a whole pass over the input. */
  openForRelease(view: View): HeldWhole {
    const head = this.holding.open();
    let pins: Pins | undefined;
    const { input, context } = this;
    return {
      get isStored() {
        return pins === undefined;
      },
      get size() {
        return head.size + (pins?.size ?? 0);
      },
      write: (bytes) => {
        if (!pins && head.size + bytes.length > HEAD_BYTES && this.#count < MAX_PINNED_VIEWS) {
          this.#count++;
          pins = new Pins();
        }
        (pins?.note ?? head.write)(bytes);
      },
      async *read() {
        yield* head.read();
        if (pins && pins.size > LONG_BYTES) HashThread.endIdle();
        if (pins) yield* pins.checked(renderAgain(view, head.size, input, context), 0, pins.size);
      },
    };
  }
}
