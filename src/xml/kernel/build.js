// Compiles the kernel to WebAssembly.
import { fileURLToPath } from 'node:url';
import asc from 'assemblyscript/asc';
import binaryen from 'assemblyscript/binaryen';

// Constants go above the kernel's fixed state: see assembly/layout.ts.
const MEMORY_BASE = 49152;

// V8 does not inline WebAssembly, and the kernel is written as many small functions. Inlining all but these, which
// ordinary input seldom reaches, makes it half again as fast. The functions for whole tokens stay apart as well: V8
// optimizes a large function after a few calls, and a command that has verified a small document would wait for that.
const KEPT_APART = `
  allocate grow send flush flushAt putAfterFlush keepPiece needInput failUnlessAtEnd leaveEntity
  readStartTag readEndTag readText writeStartTag writeEndTag
  skipSpace wideNameCharacter readReference skipSpecial readObstacle refuseEndTag
  readBang readInstruction readSection readOutsideRoot
  normalizeValues declareNamespaces unbindFrom longPrefixBucket hasWatchedId namePrecedes heapSort*
  takeFastPath takeFastPathOfBatch skipComment skipVerbatimValue copyToOtherWriters finishAndRecordTemplate take scopeAfter
  addSymbol kindOf beginRecord endRecord batchStartTag handDown batchDeclarations batchSection
  considerDeclared putWithInherited putRewritten putEscapedValue`.match(/\S+/g);

async function compile() {
  let binary;
  const { error, stderr } = await asc.main(
    [
      fileURLToPath(new URL('assembly/index.ts', import.meta.url)),
      ...['--outFile', 'kernel.wasm', '--runtime', 'stub', '--enable', 'simd', '--use', 'abort='],
      ...['--memoryBase', String(MEMORY_BASE), '--initialMemory', '8', '--noAssert', '--debug'],
    ],
    { writeFile: (name, contents) => void (name.endsWith('.wasm') && (binary = contents)) },
  );
  if (error) throw new Error(`the kernel does not compile:\n${stderr.toString()}`);
  return binary;
}

function optimize(binary) {
  const module = binaryen.readBinary(binary);
  module.setFeatures(binaryen.Features.All & ~binaryen.Features.GC);
  binaryen.setOptimizeLevel(3);
  binaryen.setShrinkLevel(0);
  binaryen.setLowMemoryUnused(true);
  binaryen.setDebugInfo(true);
  binaryen.setAllowInliningFunctionsWithLoops(true);
  binaryen.setAlwaysInlineMaxSize(5000);
  for (const name of KEPT_APART) {
    binaryen.setPassArgument('no-inline', `*/${name}`);
    module.runPasses(['no-inline']);
  }
  module.optimize();
  module.optimize();
  return module.emitBinary();
}

export async function buildKernel() {
  return Buffer.from(optimize(await compile()));
}
