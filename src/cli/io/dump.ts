import { mkdir } from 'node:fs/promises';
import { join } from 'node:path';
import { fileError } from '../../base/errors.js';
import type { SignatureCheck } from '../../diagnostics/explain/examine.js';
import { writeFileAtomically } from '../../io/outputs/atomic-file.js';

/** The files are named by number, never by anything that the document says. */
export async function dumpBytes(checks: readonly SignatureCheck[], folder: string): Promise<void> {
  await mkdir(folder, { recursive: true }).catch((error: unknown) => {
    throw fileError('create', folder, error);
  });
  for (const [index, { signedBytes, references }] of checks.entries()) {
    const stem = join(folder, `signature-${index + 1}`);
    if (signedBytes) await writeFileAtomically(`${stem}.signed-info`, [signedBytes]);
    for (const [number, { computed }] of references.entries())
      if (computed?.held) await writeFileAtomically(`${stem}.reference-${number + 1}`, computed.held.read());
  }
}
