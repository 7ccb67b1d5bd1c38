// Reading one EncryptedData as it passes: its head, and then its ciphertext, which is never held here.
import { XMLENC } from '../../crypto/uris.js';
import { type Position, quote } from '../../base/errors.js';
import { base64Error } from '../../io/encodings/base64.js';
import { ChunkQueue } from '../../io/chunks.js';
import { Form } from '../../xml/kernel/protocol.js';
import type { Cursor } from '../../xml/reader/cursor.js';
import { captureElement, type Fragment } from '../../xml/elements/fragment.js';
import type { OpenElement } from '../../xml/reader/open-element.js';
import { syntaxError } from '../../xml/elements/schema.js';

type Stage = 'head' | 'in CipherData' | 'at CipherValue' | 'skipping' | 'after' | 'ended';

export class EncryptedDataReader {
  readonly position: Position;
  readonly depth: number;
  readonly #cursor: Cursor;
  readonly #endHead: () => void;
  #stage: Stage = 'head';
  #head: Fragment | undefined;
  #reference: Fragment | undefined;

  /** At its start tag. */
  constructor(cursor: Cursor) {
    const { walk } = cursor;
    this.#cursor = cursor;
    this.position = walk.reader.position;
    this.depth = walk.reader.element.depth;
    walk.onEnd(() => {
      this.#reach('ended');
    });
    this.#endHead = captureElement(walk, {
      what: 'the head of this EncryptedData',
      weighsMarkup: true,
      onCaptured: (head) => (this.#head = head),
    });
    walk.onEnd(walk.reader.watchChildren());
  }

  /** Must be shown every element within it at which the reader stops. */
  visit(element: OpenElement): void {
    const { walk } = this.#cursor;
    const is = (stage: Stage, level: number, name: string): boolean =>
      this.#stage === stage && element.depth === this.depth + level && element.is(XMLENC, name);
    if (is('head', 1, 'CipherData')) {
      this.#endHead();
      this.#stage = 'in CipherData';
      walk.onEnd(walk.reader.watchChildren());
    } else if (is('in CipherData', 2, 'CipherValue')) {
      this.#reach('at CipherValue');
      walk.onEnd(walk.reader.watchChildren());
      walk.onEnd(() => {
        this.#reach('after');
      });
    } else if (is('in CipherData', 2, 'CipherReference')) {
      this.#stage = 'skipping';
      const onCaptured = (reference: Fragment): void => {
        this.#reference = reference;
        this.#reach('after');
      };
      captureElement(walk, { what: 'this CipherReference', weighsMarkup: true, onCaptured });
    } else if (is('after', 1, 'EncryptionProperties')) {
      this.#stage = 'skipping';
      walk.onEnd(() => (this.#stage = 'after'));
    } else if (this.#stage !== 'head' && this.#stage !== 'skipping') {
      throw syntaxError(`EncryptedData may not hold ${quote(element.name)} at this place`);
    }
  }

  /** Reads up to the ciphertext, or past the reference to it. */
  async readHead(): Promise<{ head: Fragment; reference: Fragment | undefined }> {
    await this.#advanceUntil(['at CipherValue', 'after', 'ended']);
    if (!this.#head || this.#stage === 'ended')
      throw syntaxError('EncryptedData needs CipherData, with CipherValue or CipherReference');
    return { head: this.#head, reference: this.#reference };
  }

  async *readValue(): AsyncGenerator<Uint8Array> {
    const queue = new ChunkQueue();
    const writer = this.#cursor.walk.reader.openWriter(Form.Base64, false, [], queue.push);
    writer.setActive(true);
    yield* this.#cursor.takeUntil(
      queue,
      () => this.#stage === 'after',
      () => {
        writer.flush();
      },
    );
    if (!writer.isWholeBase64) throw base64Error('CipherValue');
    writer.close();
  }

  /** The reader is then at its end tag. */
  skipToEnd(): Promise<void> {
    return this.#advanceUntil(['ended']);
  }

  async #advanceUntil(stages: readonly Stage[]): Promise<void> {
    while (!stages.includes(this.#stage) && (await this.#cursor.advance()));
  }

  #reach(stage: Stage): void {
    this.#stage = stage;
    this.#cursor.walk.interrupt();
  }
}
