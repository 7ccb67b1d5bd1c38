import type { Address } from '../kernel/exports.js';
import type { Kernel } from '../kernel/kernel.js';

/** One of the kernel's writers. While it is active, it renders all that the reader passes, in either mode. */
export class Writer {
  readonly address: Address;
  readonly #kernel: Kernel;
  #isActive = false;
  #isClosed = false;

  constructor(kernel: Kernel, address: Address) {
    this.#kernel = kernel;
    this.address = address;
  }

  get isActive(): boolean {
    return this.#isActive;
  }

  /** For the base64 form, after a flush: all of its text so far was valid, and ended with a group. */
  get isWholeBase64(): boolean {
    return this.#kernel.call.isWholeBase64(this.address) !== 0;
  }

  /** At `Start` this takes in the element, and at `End` it takes effect after it. */
  setActive(isActive: boolean): void {
    if (isActive === this.#isActive) return;
    this.#isActive = isActive;
    if (isActive) this.#kernel.call.resumeWriter(this.address);
    else this.#kernel.call.suspendWriter(this.address);
  }

  /** At `Start`: the element's parent is not in the output. In inclusive form, `xmlAttributes` replaces its own. */
  markApex(xmlAttributes: string): void {
    this.#kernel.call.markApex(this.address, ...this.#kernel.store(xmlAttributes));
  }

  /** Delivers what has been rendered so far. */
  flush(): void {
    if (!this.#isClosed) this.#kernel.call.flush(this.address);
  }

  close(): void {
    if (this.#isClosed) return;
    this.setActive(false);
    this.#isClosed = true;
    this.#kernel.call.closeWriter(this.address);
  }
}
