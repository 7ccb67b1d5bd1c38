// XOP §3.2: an Include stands for the base64 of a part.
import { quote } from '../../../base/errors.js';
import type { Job } from '../../../base/job.js';
import { base64In } from '../../../io/encodings/base64.js';
import { applyEdits, type Edit } from '../../../io/outputs/edits.js';
import type { Rereadable } from '../../../io/sources/input.js';
import { contentIdOf } from '../../../io/mime/headers.js';
import type { Part } from '../../../io/mime/multipart.js';
import { gapAt } from '../../../xml/reader/gap.js';
import type { OpenElement } from '../../../xml/reader/open-element.js';
import { syntaxError } from '../../../xml/elements/schema.js';
import { XOP } from '../names.js';
import { outlineOf, type Watcher } from '../outline.js';
import { missingPart } from './package.js';

export interface Expansion {
  readonly document: Rereadable;
  /** The Content-IDs of the parts that it takes in. */
  readonly used: ReadonlySet<string>;
}

/** Those that stand for ciphertext or a token, and are needed before anything is decrypted. */
export function isStructural(include: OpenElement): boolean {
  return ['CipherValue', 'BinarySecurityToken'].includes(include.localNameAt(include.depth - 1));
}

/** `chooses` is asked of each `Include`, after `watchers` have seen it. */
export async function expandIncludes(
  document: Rereadable,
  parts: ReadonlyMap<string, Part>,
  job: Job,
  chooses: (include: OpenElement) => boolean = () => true,
  watchers: readonly Watcher[] = [],
): Promise<Expansion> {
  const used = new Set<string>();
  const edits: Edit[] = [];
  const watchIncludes: Watcher = (walk, splicer) => {
    const { reader } = walk;
    let isInInclude = false;
    reader.watchName('Include');
    return (element) => {
      if (isInInclude || !element.is(XOP, 'Include') || !chooses(element)) return;
      const href = element.attributes.find(({ name }) => name === 'href')?.value;
      const contentId = contentIdOf(href);
      if (contentId === undefined)
        throw syntaxError(`the href of an Include must be a cid: URI, not ${quote(href ?? '')}`);
      const part = parts.get(contentId);
      if (!part) throw missingPart(contentId);
      // One part could otherwise be blown up without bound.
      if (used.has(contentId)) throw syntaxError(`the part ${quote(contentId)} is included twice`);
      used.add(contentId);
      const { start } = gapAt(reader, splicer, 'tokenStart');
      const { encoding } = reader.decoder;
      isInInclude = true;
      walk.onEnd(() => {
        isInInclude = false;
        edits.push({
          start,
          end: gapAt(reader, splicer, 'tokenEnd').end,
          bytes: () => base64In(part.read(), encoding),
        });
      });
    };
  };
  await outlineOf(document, undefined, job, [...watchers, watchIncludes]);
  return { document: { kind: document.kind, read: () => applyEdits(document.read(), edits) }, used };
}
