import { randomInt } from 'node:crypto';
import type { Limits } from '../../base/limits.js';
import { KERNEL_BASE64 } from './binary.js';
import type { Address, KernelExports } from './exports.js';
import { type Fault, SpanWord } from './protocol.js';

/** What a kernel calls: see `assembly/host.ts`. */
export interface Host {
  fault(kind: Fault, at: Address, detail: Address, detailLength: number): never;
  deliver(writer: Address, start: Address, length: number): void;
  completeTag(name: Address, nameLength: number): void;
}

type ParserLimits = Pick<Limits, 'depth' | 'attributes' | 'namespaces' | 'tagBytes'>;

const MAX_IDLE = 16;
/** Memory never shrinks, so an instance that an unusual document has inflated is not kept. */
const MAX_IDLE_BYTES = 2 * 2 ** 20;
const MAX_LIMIT = 2 ** 30;

let compiled: object | undefined;
const idle: Kernel[] = [];

/** One instance of the WebAssembly kernel, on loan from the pool. */
export class Kernel {
  readonly call: KernelExports;
  #host: Host | undefined;
  #bytes = Buffer.alloc(0);
  #words = new Uint32Array(0);

  private constructor() {
    const host: Host = {
      fault: (kind, at, detail, length) => this.#borrower.fault(kind, at, detail, length),
      deliver: (writer, start, length) => {
        this.#borrower.deliver(writer, start, length);
      },
      completeTag: (name, length) => {
        this.#borrower.completeTag(name, length);
      },
    };
    compiled ??= new WebAssembly.Module(Buffer.from(KERNEL_BASE64, 'base64'));
    this.call = new WebAssembly.Instance(compiled, { host }).exports as KernelExports;
  }

  static acquire(host: Host, { depth, attributes, namespaces, tagBytes }: ParserLimits): Kernel {
    const kernel = idle.pop() ?? new Kernel();
    const fit = (limit: number): number => Math.min(limit, MAX_LIMIT);
    kernel.#host = host;
    kernel.call.begin(randomInt(2 ** 32), fit(depth), fit(attributes), fit(namespaces), fit(tagBytes));
    return kernel;
  }

  release(): void {
    this.#host = undefined;
    this.call.wipe();
    if (idle.length < MAX_IDLE && this.bytes.length <= MAX_IDLE_BYTES) idle.push(this);
  }

  get #borrower(): Host {
    if (!this.#host) throw new Error('the kernel was used after its release');
    return this.#host;
  }

  /** All of the kernel's memory. The view is empty once memory has grown, so it must not be kept across calls. */
  get bytes(): Buffer {
    if (this.#bytes.length === 0) this.#bytes = Buffer.from(this.call.memory.buffer);
    return this.#bytes;
  }

  word(record: Address, index: number): number {
    if (this.#words.length === 0) this.#words = new Uint32Array(this.call.memory.buffer);
    return this.#words[(record >>> 2) + index] ?? 0;
  }

  text(start: Address, length: number): string {
    return this.bytes.toString('utf8', start, start + length);
  }

  /** The text of the span at a word of a record. `base` is what its start counts from. */
  spanText(record: Address, index: number, base: Address = 0): string {
    return this.text(base + this.word(record, index + SpanWord.Start), this.word(record, index + SpanWord.Length));
  }

  /** Copies text into room that `reserve` gives, and returns its address and length. */
  store(text: string, reserve: 'allocate' | 'reserveScratch' | 'borrowScratch' = 'borrowScratch'): [Address, number] {
    const length = Buffer.byteLength(text);
    const start = this.call[reserve](length);
    this.bytes.write(text, start, length);
    return [start, length];
  }
}
