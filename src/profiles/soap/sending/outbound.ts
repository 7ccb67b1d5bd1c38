// A message while it is being secured. Each step puts its elements first in the header: SOAP Message Security 1.1 §5.
import { randomBytes } from 'node:crypto';
import type { Job } from '../../../base/job.js';
import { usageError } from '../../../base/options.js';
import { applyEdits, type Edit } from '../../../io/outputs/edits.js';
import type { Rereadable } from '../../../io/sources/input.js';
import type { Session } from '../../../io/operations/session.js';
import type { Part } from '../../../io/mime/multipart.js';
import { editOf, type Gap, gapAt, gapWithin } from '../../../xml/reader/gap.js';
import { type Content, declarationName, element, render } from '../../../xml/markup.js';
import type { Naming } from '../../../xml/selectors/naming.js';
import type { Context } from '../../../xml/reader/open-element.js';
import { HEADER_PREFIXES, headerAttributes, wsse } from '../names.js';
import { type Outline, outlineOf, type Watcher } from '../outline.js';
import type { SecureOptions } from './secure-options.js';

export const HEADER_DECLARATIONS = Object.fromEntries(
  Object.entries(HEADER_PREFIXES).map(([prefix, uri]) => [declarationName(prefix), uri]),
);

/** The start of the content of our header. */
export interface Front {
  readonly outline: Outline;
  readonly gap: Gap;
  readonly context: Context;
}

export function newId(kind: string): string {
  return `${kind}-${randomBytes(12).toString('hex')}`;
}

export class Outbound {
  readonly job: Job;
  /** The Content-IDs of the parts that stand for base64 in the envelope, and are no attachments. */
  readonly included = new Set<string>();
  /** The IDs of the elements of our own header that are to be signed. */
  readonly tokenIds = new Set<string>();

  constructor(
    public document: Rereadable,
    readonly parts: Map<string, Part>,
    readonly isXop: boolean,
    readonly options: SecureOptions,
    readonly naming: Naming,
    readonly session: Session,
  ) {
    this.job = session.job;
  }

  get attachments(): [string, Part][] {
    return [...this.parts].filter(([contentId]) => !this.included.has(contentId));
  }

  edit(edits: readonly Edit[]): void {
    const { document } = this;
    this.document = { kind: document.kind, read: () => applyEdits(document.read(), edits) };
  }

  readOutline(watchers: readonly Watcher[]): Promise<Outline> {
    return outlineOf(this.document, this.options.actor, this.job, watchers);
  }

  async addHeader(content: Content): Promise<Outline> {
    let place: { gap: Gap; needsHeader?: boolean } | undefined;
    const outline = await this.readOutline([
      ({ reader }, splicer) =>
        (_, role) => {
          if (role === 'Header') place = { gap: gapWithin(reader, splicer, 'start') };
          else if (role === 'Body') place ??= { gap: gapAt(reader, splicer, 'tokenStart'), needsHeader: true };
        },
    ]);
    if (outline.security || !place)
      throw usageError('the message has a Security header for this actor already. Give another actor');
    const security = wsse(
      'Security',
      { ...HEADER_DECLARATIONS, ...headerAttributes(outline.version, this.options) },
      content,
    );
    const markup = !place.needsHeader
      ? security
      : element('soap:Header', { 'xmlns:soap': outline.version.namespace }, security);
    this.edit([editOf(place.gap, markup.xml, outline.encoding)]);
    return outline;
  }

  /** With `before`, the place before the first child of that name, if there is one. */
  async front(before?: readonly string[]): Promise<Front> {
    let found: Omit<Front, 'outline'> | undefined;
    const outline = await this.readOutline([
      (walk, splicer) => {
        const { reader } = walk;
        let context: Context | undefined;
        return (element, role) => {
          if (role === 'Security') context = element.context(true);
          if (!context || found) return;
          if (role !== 'Security') {
            if (element.depth === 4 && before?.includes(element.localName))
              found = { context, gap: gapAt(reader, splicer, 'tokenStart') };
          } else if (before) {
            const own = context;
            walk.onEnd(reader.watchChildren());
            walk.onEnd(() => (found ??= { context: own, gap: gapWithin(reader, splicer, 'end') }));
          } else {
            found = { context, gap: gapWithin(reader, splicer, 'start') };
          }
        };
      },
    ]);
    if (!found) throw new Error('the Security header has gone');
    return { outline, ...found };
  }

  prepend({ gap, outline }: Front, content: Content): void {
    this.edit([editOf(gap, render(content), outline.encoding)]);
  }
}
