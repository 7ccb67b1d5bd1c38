import type { Progress } from '../../base/job.js';
import { lendOutput, type Output } from '../../io/outputs/output.js';
import { withProgress } from './progress.js';
import { goesToStandardOutput, writeTo } from './streams.js';

/** Runs an operation of the library, and writes its output to `path` or to standard output. */
export async function emit(
  path: string | undefined,
  signal: AbortSignal,
  operation: (onProgress?: (progress: Progress) => void) => Output,
): Promise<void> {
  return withProgress(await goesToStandardOutput(path), (onProgress) =>
    lendOutput(operation(onProgress), (chunks) => writeTo(path, chunks, signal)),
  );
}
