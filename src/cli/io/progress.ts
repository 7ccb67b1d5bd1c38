import { isatty } from 'node:tty';
import type { Progress } from '../../base/job.js';
import { STDOUT } from './standard-output.js';

/** Short work is over before a bar would help. */
const DELAY_MILLISECONDS = 300;

const mebibytes = (bytes: number): string => (bytes / 2 ** 20).toFixed(0);

/** Runs work under a progress bar, if standard error is a terminal and the data is not going there too. */
export async function withProgress<Result>(
  writesStandardOutput: boolean,
  work: (onProgress: ((progress: Progress) => void) | undefined) => Promise<Result>,
): Promise<Result> {
  if (!process.stderr.isTTY || (writesStandardOutput && isatty(STDOUT))) return work(undefined);
  const { SingleBar } = await import('cli-progress');
  const began = performance.now();
  let bar: InstanceType<typeof SingleBar> | undefined;
  try {
    return await work(({ pass, bytes, totalBytes }) => {
      if (performance.now() - began < DELAY_MILLISECONDS) return;
      const payload = { read: mebibytes(bytes), pass: pass > 1 ? `  pass ${pass}` : '' };
      if (!bar) {
        const format =
          totalBytes === undefined
            ? '{read} MiB{pass}'
            : `[{bar}] {percentage}%  {read} of ${mebibytes(totalBytes)} MiB{pass}`;
        bar = new SingleBar({ format, clearOnComplete: true, barsize: 30, linewrap: null, gracefulExit: false });
        bar.start(totalBytes ?? Infinity, bytes, payload);
      }
      bar.update(bytes, payload);
    });
  } finally {
    bar?.stop();
  }
}
