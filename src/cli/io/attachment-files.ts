// Writing attachments into a folder. Their names come from the sender, and so are never paths.
import { hash } from 'node:crypto';
import { lstat, mkdir, mkdtemp, rename, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { fileError, quote, XmlSealError } from '../../base/errors.js';
import type { OpenedAttachment } from '../../profiles/soap/messages.js';

const MAX_NAME = 200;
/** A leading dot or dash, a trailing dot, and what Windows takes for a device. */
const UNSAFE = /[^\w@.+-]|^[.-]|\.$|^(?=(?:con|prn|aux|nul|com\d|lpt\d)(?:\.|$))./giu;

/** Rule 11: whatever a Content-ID holds, it becomes one harmless file name. */
function fileNameFor(contentId: string): string {
  const name = contentId.replace(UNSAFE, (character) =>
    Buffer.from(character).toString('hex').toUpperCase().replace(/../g, '%$&'),
  );
  return name.length <= MAX_NAME ? name : `${name.slice(0, MAX_NAME - 64)}${hash('sha256', contentId)}`;
}

/** They take their names only once they are all written, and `last` has succeeded. */
export async function writeAttachments(
  folder: string,
  attachments: readonly OpenedAttachment[],
  last: () => Promise<void>,
): Promise<void> {
  const files = attachments.map(({ contentId, content }) => ({ name: fileNameFor(contentId), content }));
  const fail = (error: unknown): never => {
    throw fileError('write into', folder, error);
  };
  if (new Set(files.map(({ name }) => name.toLowerCase())).size < files.length)
    throw new XmlSealError('ERR_DUPLICATE_ID', 'two attachments would have the same file name');
  await mkdir(folder, { recursive: true }).catch(fail);
  const drafts = await mkdtemp(join(folder, '.xmlseal-')).catch(fail);
  try {
    for (const { name, content } of files) {
      if ((await lstat(join(folder, name)).catch(() => undefined))?.isDirectory()) fail(`${quote(name)} is a folder`);
      await content.toFile(join(drafts, name));
    }
    await last();
    // A symbolic link of that name is replaced, and not followed.
    for (const { name } of files) await rename(join(drafts, name), join(folder, name)).catch(fail);
  } finally {
    await rm(drafts, { recursive: true, force: true });
  }
}
