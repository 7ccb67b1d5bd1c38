// Frees what a caller has dropped. The owner of each file, thread or stream registers here, and not the Web stream that reads
// it, so nothing is freed while any reader, pipe or attachment can still reach it.
import { clearImmediate, setImmediate } from 'node:timers';

export interface Closable {
  close(): unknown;
}

const registry = new FinalizationRegistry<Closable>((resource) => {
  // Nobody is left to hear of a failure.
  Promise.resolve()
    .then(() => resource.close())
    .catch(() => undefined);
});

/**
 * Closes `resource` once `owner` has been garbage collected. The resource must not refer to its owner, which would then
 * live for ever. A closure refers to all that any closure of its scope uses.
 */
export function closeWhenCollected(owner: object, resource: Closable): void {
  registry.register(owner, resource, resource);
}

/** For a resource that its owner has closed itself. */
export function cancelFinalization(resource: Closable): void {
  registry.unregister(resource);
}

/**
 * A `WeakRef` from the next turn of the event loop on. A real one pins its target until the turn ends, so a loop of short
 * operations that never leaves the microtask queue would keep every one of them.
 */
export class WeakHandle<Target extends object> {
  #strong: Target | undefined;
  #weak: WeakRef<Target> | undefined;
  readonly #weakening: NodeJS.Immediate;

  constructor(target: Target) {
    this.#strong = target;
    this.#weakening = setImmediate(() => {
      this.#weak = this.#strong && new WeakRef(this.#strong);
      this.#strong = undefined;
    }).unref();
  }

  deref(): Target | undefined {
    return this.#strong ?? this.#weak?.deref();
  }

  clear(): void {
    clearImmediate(this.#weakening);
    this.#strong = this.#weak = undefined;
  }
}

/**
 * Listens for an abort only while something else refers to `listener`, so that a signal which lives long does not keep a
 * dropped output alive.
 */
export class WeakAbortListener implements Closable {
  readonly #signal: AbortSignal;
  readonly #listener: WeakHandle<() => void>;
  readonly #onAbort = (): void => this.#listener.deref()?.();

  constructor(signal: AbortSignal, listener: () => void) {
    this.#signal = signal;
    this.#listener = new WeakHandle(listener);
    signal.addEventListener('abort', this.#onAbort);
    closeWhenCollected(listener, this);
  }

  close(): void {
    this.#signal.removeEventListener('abort', this.#onAbort);
    this.#listener.clear();
    cancelFinalization(this);
  }
}
