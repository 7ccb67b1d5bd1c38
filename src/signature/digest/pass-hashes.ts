import type { Digest } from '../../crypto/digests.js';
import { ParallelHasher } from '../../crypto/threads/parallel-hasher.js';
import type { Sink } from '../../io/chunks.js';
import type { Walk } from '../../xml/reader/walk.js';

export interface RunningHash {
  readonly update: Sink;
  /** Has the digest called back, at once or by the end of the next `settle`. */
  finish(onDigest: (value: Uint8Array) => void): void;
}

/** The hashes of one pass. Visitors cannot wait for a thread, so the pass does that between its steps. */
export class PassHashes {
  readonly #withThread = new Set<ParallelHasher>();
  readonly #finishing: Promise<void>[] = [];

  constructor(private readonly walk: Walk) {}

  start(digest: Digest): RunningHash {
    const mayUseThread = digest.hash !== undefined && this.walk.reader.job.memoryMode.hashesOnThread;
    if (mayUseThread) return this.#startParallel(new ParallelHasher(digest.hash));
    const hasher = digest.createHasher();
    return {
      update: (bytes) => void hasher.update(bytes),
      finish: (onDigest) => {
        onDigest(hasher.digest());
      },
    };
  }

  /** Await this between steps. */
  async settle(): Promise<void> {
    for (const hasher of this.#withThread) await hasher.settle();
    if (this.#finishing.length > 0) await Promise.all(this.#finishing.splice(0));
  }

  /** Frees the threads, however far the pass came. */
  async close(): Promise<void> {
    const abandoning = Array.from(this.#withThread, (hasher) => hasher.abandon());
    this.#withThread.clear();
    await Promise.allSettled([...abandoning, ...this.#finishing.splice(0)]);
  }

  #startParallel(hasher: ParallelHasher): RunningHash {
    return {
      update: (bytes) => {
        hasher.update(bytes);
        if (hasher.hasThread) this.#withThread.add(hasher);
      },
      finish: (onDigest) => {
        this.#withThread.delete(hasher);
        const value = hasher.digest();
        if (value instanceof Uint8Array) {
          onDigest(value);
          return;
        }
        const finishing = value.then(onDigest);
        // Its failure is seen by `settle`, and matters to nobody if the pass fails first.
        finishing.catch(() => undefined);
        this.#finishing.push(finishing);
        // The next element may want the thread.
        this.walk.interrupt();
      },
    };
  }
}
