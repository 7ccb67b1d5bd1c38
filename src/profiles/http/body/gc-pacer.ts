const BYTES_PER_COLLECTION = 8 * 2 ** 20;
/** Above the 32 MiB of young buffers at which V8 collects them, and above what malloc takes from its own heap. */
const BALLAST_BYTES = 33 * 2 ** 20;

/**
 * Sockets and `fetch` leave buffers that are not ours to free, and V8 lets them pile up. So now and then this asks for
 * one that it never touches, which takes no memory, and has V8 collect the young ones early.
 */
export class GcPacer {
  #bytes = 0;

  count({ length }: Uint8Array): void {
    if ((this.#bytes += length) < BYTES_PER_COLLECTION) return;
    this.#bytes = 0;
    Buffer.allocUnsafeSlow(BALLAST_BYTES);
  }
}
