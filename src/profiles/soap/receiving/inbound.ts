// A message while it is being opened.
import type { Job } from '../../../base/job.js';
import type { Chunks } from '../../../io/chunks.js';
import type { Input } from '../../../io/sources/input.js';
import type { Session } from '../../../io/operations/session.js';
import type { Part } from '../../../io/mime/multipart.js';
import type { XmlElement } from '../../../xml/elements/element.js';
import type { Naming } from '../../../xml/selectors/naming.js';
import type { OpenOptions } from './open-options.js';
import { type Outline, outlineOf, type Watcher } from '../outline.js';
import { SecurityHeader } from '../security-header.js';
import { authenticationError, UsernameToken } from '../tokens/username-token.js';
import { expandIncludes } from '../attachments/xop.js';
import type { OpenElement } from '../../../xml/reader/open-element.js';

/** What one call of `open` works with. */
export interface OpenContext {
  readonly options: OpenOptions;
  readonly session: Session;
  readonly naming: Naming;
  readonly parts: Map<string, Part>;
}

export class Inbound {
  readonly job: Job;
  document: Input;
  #state: { outline: Outline; header: SecurityHeader } | undefined;
  #user: { xml: string; token: UsernameToken } | undefined;

  constructor(
    envelope: Input,
    readonly context: OpenContext,
  ) {
    this.job = context.session.job;
    this.document = envelope;
  }

  get outline(): Outline {
    return this.#current.outline;
  }

  get header(): SecurityHeader {
    return this.#current.header;
  }

  /** Reads the document as it now is. */
  async readOutline(watchers: readonly Watcher[] = []): Promise<void> {
    const outline = await outlineOf(this.document, this.context.options.actor, this.job, watchers);
    this.#state = { outline, header: new SecurityHeader(outline, this.context.naming.ids, this.job) };
  }

  async replace(chunks: Chunks): Promise<void> {
    this.document = await this.context.session.holdDocument(chunks);
  }

  /** Gives the Content-IDs of the parts that are taken in, and are no attachments any more. */
  async expandXop(chooses?: (include: OpenElement) => boolean): Promise<ReadonlySet<string>> {
    const { parts } = this.context;
    const { document, used } = await expandIncludes(this.document, parts, this.job, chooses);
    if (used.size > 0) await this.replace(document.read());
    for (const contentId of used) parts.delete(contentId);
    return used;
  }

  /** A message has one user: the token that is a child of its header. */
  userOf(element: XmlElement): UsernameToken | undefined {
    const { password } = this.context.options;
    if (!password) return undefined;
    this.#user ??= { xml: element.xml, token: new UsernameToken(element, password, this.job) };
    if (element.xml !== this.#user.xml) throw authenticationError('the message has more than one UsernameToken');
    return this.#user.token;
  }

  get #current(): { outline: Outline; header: SecurityHeader } {
    if (!this.#state) throw new Error('the envelope has not been read yet');
    return this.#state;
  }
}
