// A build of the kernel that announces every access to its memory, and every block that it allocates.
import { createHash, randomUUID } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const KERNEL = fileURLToPath(new URL('../../src/xml/kernel/', import.meta.url));
const CACHE = fileURLToPath(new URL('../../.tap/checked-kernel/', import.meta.url));

/** Left unowned after the slack of each block, so that running off one does not land in the next. */
const GUARD_BYTES = 512;
/** Far above the fixed state, for the same reason. */
const MEMORY_BASE = 2 ** 17;

// The kernel as it is, the bounds of its regions, and ways for a test to go wrong.
const ENTRY = `
  export * from './assembly/index';
  import { input, SLACK, STATE_END } from './assembly/layout';
  export function slack(): usize { return SLACK; }
  export function stateStart(): usize { return changetype<usize>(input); }
  export function stateEnd(): usize { return STATE_END; }
  export function dataStart(): usize { return ASC_MEMORY_BASE; }
  export function dataEnd(): usize { return __heap_base; }
  export function tryLoad(at: usize): u32 { return load<u8>(at); }
  export function tryStore(at: usize): void { store<u32>(at - 8, 0, 8); }
  export function tryVector(at: usize): i32 { return i8x16.bitmask(v128.load(at)); }
  export function tryCopy(to: usize, from: usize, length: u32): void { memory.copy(to, from, length); }
  export function tryFill(at: usize, length: u32): void { memory.fill(at, 0, length); }`;

async function compileToText() {
  const { default: asc } = await import('assemblyscript/asc');
  let text;
  const { error, stderr } = await asc.main(
    [
      ...['checked.ts', '--baseDir', KERNEL, '--textFile', 'kernel.wast', '--runtime', 'stub', '--enable', 'simd'],
      ...['--use', 'abort=', '--memoryBase', String(MEMORY_BASE), '--initialMemory', '8', '--debug'],
    ],
    {
      readFile(name) {
        if (name === 'checked.ts') return ENTRY;
        return existsSync(join(KERNEL, name)) ? readFileSync(join(KERNEL, name), 'utf8') : null;
      },
      writeFile: (name, contents) => void (name.endsWith('.wast') && (text = contents)),
    },
  );
  if (error) throw new Error(`the checked kernel does not compile:\n${stderr.toString()}`);
  return text;
}

/** A load or a store, with its offset, alignment and lane. */
const ACCESS = /\((([if]32|[if]64|v128)\.(load|store)(\d*)(?:x(\d+))?(\w*))((?: +(?:\w+=)?\d+)*)(?=\s)/g;

function checkedAccess(name, [, operation, type, kind, bits, lanes, suffix, immediates]) {
  const bytes = (Number(bits || type.slice(1)) * Number(lanes ?? 1)) / 8;
  const offset = /offset=(\d+)/.exec(immediates)?.[1] ?? 0;
  const takesValue = kind === 'store' || suffix === '_lane';
  return `(func ${name} (param i32 ${takesValue ? type : ''}) ${kind === 'load' ? `(result ${type})` : ''}
    (call $${kind} (local.get 0) (i32.const ${offset}) (i32.const ${bytes}))
    (${operation}${immediates} (local.get 0) ${takesValue ? '(local.get 1)' : ''}))`;
}

const IMPORTS = `
  (import "bounds" "load" (func $load (param i32 i32 i32)))
  (import "bounds" "store" (func $store (param i32 i32 i32)))
  (import "bounds" "allocated" (func $allocated (param i32 i32) (result i32)))`;

const wrappers = (allocate) => `
  (func $checkedCopy (param i32 i32 i32)
    (call $store (local.get 0) (i32.const 0) (local.get 2))
    (call $load (local.get 1) (i32.const 0) (local.get 2))
    (memory.copy (local.get 0) (local.get 1) (local.get 2)))
  (func $checkedFill (param i32 i32 i32)
    (call $store (local.get 0) (i32.const 0) (local.get 2))
    (memory.fill (local.get 0) (local.get 1) (local.get 2)))
  (func ${allocate} (param i32) (result i32)
    (call $allocated (call $unguardedAllocate (i32.add (local.get 0) (i32.const ${GUARD_BYTES}))) (local.get 0)))`;

/** Each instruction that touches memory becomes a call with the same operands. */
function instrument(text) {
  const accesses = new Map();
  const [, allocate] = /\(func (\$\S*\/allocate)\s/.exec(text);
  const body = text
    .replace(`(func ${allocate} (param`, '(func $unguardedAllocate (param')
    .replaceAll('(memory.copy', '(call $checkedCopy')
    .replaceAll('(memory.fill', '(call $checkedFill')
    .replace(ACCESS, (...match) => {
      const name = `$checked${match[0].replace(/[( ]/g, '/')}`;
      accesses.set(name, checkedAccess(name, match));
      return `(call ${name}`;
    });
  const missed = /\(\w+\.(?:load|store|atomic|init)\S*/.exec(body);
  if (missed) throw new Error(`${missed[0]} would go unchecked`);
  return body
    .replace('(module', () => `(module ${IMPORTS}`)
    .replace(/\)\s*$/, () => `${wrappers(allocate)}${[...accesses.values()].join('\n')})`);
}

async function build() {
  const { default: binaryen } = await import('assemblyscript/binaryen');
  const module = binaryen.parseText(instrument(await compileToText()));
  module.setFeatures(binaryen.Features.All & ~binaryen.Features.GC);
  // A violation's stack then names the kernel's functions.
  binaryen.setDebugInfo(true);
  return module.emitBinary();
}

/** Compiling takes seconds, so test files share the result for as long as the sources stay the same. */
export async function checkedBinary() {
  const hash = createHash('sha256').update(readFileSync(new URL(import.meta.url)));
  for (const name of readdirSync(KERNEL, { recursive: true }).sort())
    if (name.endsWith('.ts')) hash.update(readFileSync(join(KERNEL, name)));
  const path = join(CACHE, `${hash.digest('hex')}.wasm`);
  if (!existsSync(path)) {
    const partial = join(CACHE, randomUUID());
    mkdirSync(CACHE, { recursive: true });
    writeFileSync(partial, await build());
    renameSync(partial, path);
  }
  return readFileSync(path);
}
