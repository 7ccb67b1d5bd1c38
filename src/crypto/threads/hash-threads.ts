// The threads that hash, and their rings. One is started when it is first needed, and ended when it has been idle.
import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';
import { cancelFinalization, closeWhenCollected } from '../../base/finalization.js';
import { fileBeside } from '../../base/own-files.js';
import { type HashTask, Ring, Word } from './hash-ring.js';

const MAX_THREADS = 4;
const IDLE_MILLISECONDS = 2000;

const idle: HashThread[] = [];
let lent = 0;
/** Null where there are to be no threads. */
let script: URL | null | undefined;

export class HashThread {
  readonly ring = new Ring();
  #worker: Worker | undefined;
  #serial = 0;
  /** Its worker is known to have loaded its script: see `close`. */
  #hasHashed = false;
  #timer: NodeJS.Timeout | undefined;

  /** Undefined where none is free. It is ended if `owner` is collected before it has released it. */
  static acquire(owner: object): HashThread | undefined {
    if (script === undefined) script = fileBeside(import.meta.url, 'hash-worker.js') ?? null;
    if (!script || lent >= Math.min(availableParallelism() - 1, MAX_THREADS)) return undefined;
    const thread = idle.pop() ?? new HashThread();
    clearTimeout(thread.#timer);
    lent++;
    closeWhenCollected(owner, thread);
    return thread;
  }

  /** Before long work that hashes nothing, which has better use for their memory. */
  static endIdle(): void {
    for (const thread of idle.filter((each) => each.#hasHashed)) thread.#end();
  }

  /** Returns the serial number of the offer, or undefined where no thread can be started. */
  offer(hash: string): number | undefined {
    const worker = (this.#worker ??= this.#start());
    if (!worker) return undefined;
    const task: HashTask = { serial: (this.#serial = (this.#serial % 2 ** 30) + 1), hash };
    Atomics.store(this.ring.control, Word.Offer, task.serial);
    worker.postMessage(task);
    return task.serial;
  }

  /** The worker must be done with the ring, of which `used` bytes are wiped. */
  release(used: number): void {
    this.ring.slots.fill(0, 0, Math.min(used, this.ring.slots.length));
    this.#hasHashed ||= Atomics.load(this.ring.control, Word.Hashed) > 0;
    this.ring.control.fill(0);
    cancelFinalization(this);
    lent--;
    idle.push(this);
    this.#timer = setTimeout(() => {
      this.#end();
    }, IDLE_MILLISECONDS).unref();
  }

  #end(): void {
    clearTimeout(this.#timer);
    idle.splice(idle.indexOf(this), 1);
    void this.#worker?.terminate();
  }

  /** For one that does not answer. No other is tried after it. */
  giveUp(): void {
    script = null;
    this.close();
  }

  /** Ends it in the middle of its task. */
  close(): void {
    cancelFinalization(this);
    lent--;
    this.ring.slots.fill(0);
    // Node leaks a descriptor if a worker is ended while it loads its script.
    const hasStarted = Atomics.load(this.ring.control, Word.Hashed) > 0;
    setTimeout(() => void this.#worker?.terminate(), hasStarted ? 0 : IDLE_MILLISECONDS).unref();
  }

  #start(): Worker | undefined {
    try {
      // Without its own standard streams, a worker opens those of the process, and makes a pipe non-blocking.
      const options = { workerData: this.ring.memory, env: {}, execArgv: [], stdout: true, stderr: true };
      const worker = script && new Worker(script, options);
      worker?.on('error', () => (script = null)).unref();
      return worker ?? undefined;
    } catch {
      script = null;
      return undefined;
    }
  }
}
