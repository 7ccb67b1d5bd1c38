// What Jazzer.js calls. A finding is saved and the run goes on, so that a shallow defect does not hide the others.
import { hash } from 'node:crypto';
import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { loadTarget } from './target.js';

const target = await loadTarget(process.env.FUZZ_TARGET);

export async function fuzz(data) {
  const input = Buffer.from(data);
  try {
    await target.run(input);
  } catch (error) {
    const stack = String(error?.stack ?? error);
    const origin = stack.match(/^ +at .*/gm)?.slice(0, 2) ?? stack;
    const file = join(target.folder, 'findings', hash('sha256', String(origin)).slice(0, 12));
    if (existsSync(file)) return;
    writeFileSync(file, input);
    writeFileSync(`${file}.txt`, `${stack}\n`);
  }
}
