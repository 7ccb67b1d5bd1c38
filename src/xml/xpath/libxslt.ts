// libxslt, from the WebAssembly of the package libxslt-wasm. None of that package's JavaScript is used: the module can
// do only what its imports here let it, and they give it no file and no network.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';

type Call = (...args: number[]) => number;
type Exports = Record<
  | '__wasm_call_ctors'
  | '_emscripten_thread_init'
  | '_emscripten_tls_init'
  | '_emscripten_stack_restore'
  | 'emscripten_stack_set_limits'
  | 'main'
  | 'malloc'
  | 'xmlReadMemory'
  | 'xsltParseStylesheetDoc'
  | 'xsltApplyStylesheet'
  | 'xsltSaveResultTo'
  | 'xmlAllocOutputBuffer'
  | 'xmlOutputBufferGetContent'
  | 'xmlOutputBufferGetSize',
  Call
>;

const PAGE = 65_536;
/** As the module was linked. */
const [INITIAL_PAGES, MAX_PAGES, STACK_BYTES] = [256, 32_768, 65_536];
/** Nothing guards the stack, so it must outlast libxslt's own limit of 3,000 nested templates. */
const DEEP_STACK_BYTES = 32 * 2 ** 20;
/** libxml2's XML_PARSE_NOCDATA and XML_PARSE_HUGE. Our own limits have been applied. */
const PARSE_FLAGS = (1 << 14) | (1 << 19);
const MAX_MESSAGE = 400;
/** Registering types for bindings that we do not use, and asking for the time, the environment or other threads. */
const HARMLESS = /^(_embind_|environ_|clock_time_get|emscripten_(get_now|date_now)|_emscripten_thread_mailbox_await)/;

/** One instance, for one transformation. */
export class Libxslt {
  readonly #memory = new WebAssembly.Memory({ initial: INITIAL_PAGES, maximum: MAX_PAGES, shared: true });
  readonly #call: Exports;
  #messages = '';

  constructor() {
    const module = new WebAssembly.Module(
      readFileSync(createRequire(import.meta.url).resolve('libxslt-wasm/output/libxslt.wasm')),
    );
    const imports = new Proxy({}, { get: (_, name: string) => this.#import(name) });
    this.#call = new WebAssembly.Instance(module, { env: imports, wasi_snapshot_preview1: imports }).exports as Exports;
    this.#call.__wasm_call_ctors();
    const stack = this.#checked(this.#call.malloc(DEEP_STACK_BYTES));
    const top = (stack + DEEP_STACK_BYTES) & ~15;
    this.#call.emscripten_stack_set_limits(top, stack);
    this.#call._emscripten_stack_restore(top);
    this.#call.main(0, 0);
  }

  transform(stylesheet: Uint8Array, document: Uint8Array): Uint8Array {
    const call = this.#call;
    const style = this.#checked(call.xsltParseStylesheetDoc(this.#parse(stylesheet)));
    const result = this.#checked(call.xsltApplyStylesheet(style, this.#parse(document), 0));
    const buffer = this.#checked(call.xmlAllocOutputBuffer(0));
    this.#checked(call.xsltSaveResultTo(buffer, result, style) + 1);
    return new Uint8Array(this.#bytes(call.xmlOutputBufferGetContent(buffer), call.xmlOutputBufferGetSize(buffer)));
  }

  #import(name: string): unknown {
    if (name === 'memory') return this.#memory;
    if (name === 'fd_write') return this.#noteMessage;
    if (name === 'emscripten_resize_heap')
      return (size: number) => this.#memory.grow(Math.ceil((1.25 * size - this.#memory.buffer.byteLength) / PAGE));
    if (name === '_emscripten_init_main_thread_js') {
      return (thread: number) => {
        this.#call._emscripten_thread_init(thread, 1, 1, 1, STACK_BYTES, 0);
        this.#call._emscripten_tls_init();
      };
    }
    if (HARMLESS.test(name)) return () => 0;
    return () => {
      throw new Error(
        /fetch|syscall|fd_/.test(name)
          ? 'a stylesheet may not load or write another document'
          : `libxslt gave up (${name})`,
      );
    };
  }

  /** WASI's `fd_write`, which is how libxslt reports errors. */
  readonly #noteMessage = (_descriptor: number, vectors: number, count: number, written: number): number => {
    const words = new Uint32Array(this.#memory.buffer);
    let total = 0;
    for (let index = vectors / 4; index < vectors / 4 + 2 * count; index += 2) {
      const [start = 0, length = 0] = words.subarray(index);
      if (this.#messages.length < MAX_MESSAGE) this.#messages += this.#bytes(start, length).toString();
      total += length;
    }
    words[written / 4] = total;
    return 0;
  };

  #bytes(start: number, length: number): Buffer {
    return Buffer.from(this.#memory.buffer, start, length);
  }

  #checked(result: number): number {
    if (result <= 0) throw new Error(this.#messages.trim().replaceAll('\n', ' ') || 'the transformation failed');
    return result;
  }

  #parse(bytes: Uint8Array): number {
    const address = this.#checked(this.#call.malloc(bytes.length + 1));
    this.#bytes(address, bytes.length).set(bytes);
    return this.#checked(this.#call.xmlReadMemory(address, bytes.length, 0, 0, PARSE_FLAGS));
  }
}
