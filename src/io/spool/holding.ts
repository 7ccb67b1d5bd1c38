import { markAvoidable, XmlSealError } from '../../base/errors.js';
import type { Job } from '../../base/job.js';
import type { Chunks, Sink } from '../chunks.js';
import { Spool } from './spool.js';

/** A stream of bytes that is held back, and can be read from its start. */
export interface HeldWhole {
  readonly write: Sink;
  readonly size: number;
  /** False where reading it makes the bytes again. */
  readonly isStored: boolean;
  read(): AsyncGenerator<Uint8Array>;
}

/** One stream of bytes within a holding. */
export interface Held extends HeldWhole {
  read(start?: number, end?: number): AsyncGenerator<Uint8Array>;
}

const RELEASE_EARLY = "Allow the spool, or where the output is not used before its end, pass release: 'early'";

function spoolNeeded(remedy: string): XmlSealError {
  return markAvoidable(
    new XmlSealError('ERR_SPOOL_NEEDED', `more than 8 MiB must be held back, and spooling is off. ${remedy}`),
  );
}

/** Holds back any number of streams, written in any order, in one spool. */
export class Holding {
  readonly #spool: Spool;

  /** `remedy` is the advice for when it would need the disk, and may not use it. */
  constructor(job: Job, mayUseDisk: boolean, remedy = RELEASE_EARLY) {
    this.#spool = new Spool(job, mayUseDisk ? undefined : () => spoolNeeded(remedy));
  }

  open(): Held {
    const spool = this.#spool;
    const extents: { start: number; end: number }[] = [];
    let size = 0;
    return {
      isStored: true,
      get size() {
        return size;
      },
      write(bytes) {
        size += bytes.length;
        const start = spool.size;
        spool.append(bytes);
        const last = extents.at(-1);
        if (last?.end === start) last.end = spool.size;
        else extents.push({ start, end: spool.size });
      },
      async *read(from = 0, to = size) {
        let offset = 0;
        for (const { start, end } of extents) {
          const [first, last] = [start + Math.max(from - offset, 0), Math.min(start + to - offset, end)];
          if (first < last) yield* spool.read(first, last);
          offset += end - start;
        }
      },
    };
  }

  /** They must not come from this holding. */
  async hold(chunks: Chunks): Promise<Held> {
    const held = this.open();
    for await (const chunk of chunks) {
      held.write(chunk);
      await this.settle();
    }
    return held;
  }

  /** Await this between chunks. */
  settle(): Promise<void> {
    return this.#spool.settle();
  }

  close(): Promise<void> {
    return this.#spool.close();
  }
}

/** Reads all of the chunks before it gives any. `release` may read them as often as it likes, and decides what is given. */
export async function* heldBack(
  chunks: Chunks,
  { job, mayUseDisk }: { job: Job; mayUseDisk: boolean },
  release: (read: () => Chunks, size: number) => Chunks = (read) => read(),
): AsyncGenerator<Uint8Array> {
  const holding = new Holding(job, mayUseDisk);
  try {
    const held = await holding.hold(chunks);
    yield* release(() => held.read(), held.size);
  } finally {
    await holding.close();
  }
}

/** Holds the chunks back until `mayRelease` or their end, and from then on passes them as they come. It closes the holding. */
export async function* heldUntil(
  chunks: Chunks,
  mayRelease: () => boolean,
  holding: Holding,
): AsyncGenerator<Uint8Array> {
  let held: Held | undefined = holding.open();
  try {
    for await (const chunk of chunks) {
      if (held && !mayRelease()) {
        held.write(chunk);
        await holding.settle();
        continue;
      }
      if (held) {
        yield* held.read();
        held = undefined;
        await holding.close();
      }
      yield chunk;
    }
    if (held) yield* held.read();
  } finally {
    await holding.close();
  }
}
