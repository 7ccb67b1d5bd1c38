// Decryption, XML Encryption 1.1 §4.4: each EncryptedData is replaced by its plaintext, which is read in turn.
import { decryptionError, assertCbcAllowed } from '../../crypto/ciphers.js';
import { XMLENC } from '../../crypto/uris.js';
import { atPosition, XmlSealError } from '../../base/errors.js';
import { type Chunks, ChunkQueue, DROP } from '../../io/chunks.js';
import { decodeText } from '../../io/encodings/decoder.js';
import { Holding } from '../../io/spool/holding.js';
import type { Input, Rereadable } from '../../io/sources/input.js';
import type { TextKind } from '../../io/encodings/sniff.js';
import type { SignatureSettings } from '../../signature/settings.js';
import { Cursor } from '../../xml/reader/cursor.js';
import type { Fragment } from '../../xml/elements/fragment.js';
import { gapAt } from '../../xml/reader/gap.js';
import type { Context, OpenElement } from '../../xml/reader/open-element.js';
import type { Selector } from '../../xml/selectors/selector.js';
import { referencedCiphertext } from './cipher-reference.js';
import type { DataKeys, EncryptedDataHead } from './data-key.js';
import { EncryptedDataReader } from './encrypted-data-reader.js';
import { decryptCipherData, type Placement, tryDecryption } from './cipher-data.js';
import type { DecryptNested } from './plaintext.js';
import { DoctypeFinder } from './prolog.js';
import { escapeAtBoundaries, TEXT_BOUNDARY } from './text-boundaries.js';
import { createTranscoder } from './transcode.js';

export interface DecryptionPolicy {
  readonly settings: SignatureSettings;
  readonly keys: DataKeys;
  /** Applies to the outermost document. What its matches hold is decrypted in any case. */
  readonly select?: Selector | undefined;
  /** Is asked of each `EncryptedData`, and told how many others it came out of. */
  readonly chooses?: (element: OpenElement, nesting: number) => boolean;
  readonly keepsOthers?: boolean;
  readonly releasesEarly?: boolean;
}

/** The input, or a plaintext that came out of it. */
interface Level {
  /** How many `EncryptedData` elements it came out of. */
  readonly nesting: number;
  /** The number of context tags around its content. */
  readonly contextDepth: number;
  /** Undefined where it cannot be read again. */
  readonly document: Rereadable | undefined;
  /** The documents further out that hold more than it. */
  readonly outer: readonly Rereadable[];
  /** It replaces the root of a document that has a DOCTYPE. */
  readonly followsDoctype: boolean;
}

/** One `EncryptedData`, and where it stands. */
interface EncryptedDataAt {
  readonly data: EncryptedDataReader;
  readonly cursor: Cursor;
  readonly level: Level;
}

/** A look ahead reads on in the same stream, which would take back the chunk that it had lent. */
async function* copied(chunks: Chunks): AsyncGenerator<Uint8Array> {
  const queue = new ChunkQueue();
  for await (const chunk of chunks) {
    queue.push(chunk);
    yield queue.take();
  }
}

export class Decryptor {
  /** How many elements it has met that it was to decrypt. */
  count = 0;
  /** The root, however deep within encryption, has turned out to hold octets. They are then the whole output. */
  #givesOctets = false;

  constructor(
    private readonly input: Input,
    private readonly policy: DecryptionPolicy,
  ) {}

  run(): AsyncGenerator<Uint8Array> {
    const { input } = this;
    return this.#replaceIn(input.size === undefined ? copied(input.read()) : input.read(), input.kind, {
      nesting: 0,
      contextDepth: 0,
      document: input,
      outer: [],
      followsDoctype: false,
    });
  }

  async *#replaceIn(chunks: Chunks, kind: TextKind, level: Level): AsyncGenerator<Uint8Array> {
    const cursor = new Cursor(chunks, kind, this.policy.settings.job);
    yield* escapeAtBoundaries(this.#replaceEach(cursor, level), cursor);
  }

  /** Passes the document on, and stops at each chosen `EncryptedData` to replace it. */
  async *#replaceEach(cursor: Cursor, level: Level): AsyncGenerator<Uint8Array> {
    const { nesting } = level;
    const { settings, select, chooses } = this.policy;
    const { walk, passed } = cursor;
    const matcher = nesting === 0 && select ? settings.naming.matcher(select, walk.reader) : undefined;
    let data: EncryptedDataReader | undefined;
    let hasReachedRoot = false;
    const isChosen = (element: OpenElement): boolean =>
      element.is(XMLENC, 'EncryptedData') && chooses?.(element, nesting) !== false;
    try {
      walk.reader.watchName('EncryptedData');
      walk.visit((element) => {
        const isSelected = matcher?.matches(element) ?? true;
        hasReachedRoot = true;
        if (data) data.visit(element);
        else if (isSelected && isChosen(element)) {
          gapAt(walk.reader, cursor.splicer, 'tokenStart');
          data = new EncryptedDataReader(cursor);
          walk.interrupt();
        }
      });
      walk.reader.watchDepth(1);
      this.policy.keys.directory.collect(walk);
      while (await cursor.advance()) {
        const { position } = data ?? {};
        try {
          if (data) yield* this.#replace({ data, cursor, level });
        } catch (error) {
          throw nesting === 0 && position ? atPosition(error, position) : error;
        }
        data = undefined;
        // What precedes the root waits, since a root that holds octets gives those alone.
        settings.job.requireWithin(
          'captureBytes',
          hasReachedRoot ? 0 : passed.length,
          'what precedes the root element',
        );
        if (hasReachedRoot && passed.length > 0) yield passed.take();
      }
    } finally {
      await cursor.close();
    }
  }

  /** Under `keepsOthers` the element is held as it passes, and is put back if it cannot be decrypted. */
  async *#replace(target: EncryptedDataAt): AsyncGenerator<Uint8Array> {
    const { settings, keepsOthers } = this.policy;
    const { cursor } = target;
    this.count++;
    if (!keepsOthers) {
      cursor.splicer.sink = DROP;
      yield* this.#decrypt(target);
      return;
    }
    const holding = (cursor.holding = new Holding(settings.job, settings.mayUseDisk));
    const original = holding.open();
    cursor.splicer.sink = original.write;
    try {
      if (yield* tryDecryption(this.#decrypt(target))) return;
      cursor.splicer.sink = cursor.passed.push;
      yield cursor.passed.take();
      yield* original.read();
    } finally {
      cursor.holding = undefined;
      await holding.close();
    }
  }

  /** Under `keepsOthers`, data without a key or a permitted algorithm fails as with a wrong key, and so is kept. */
  async #keysFor(
    fragment: Fragment,
    around: readonly Rereadable[],
  ): Promise<{ head: EncryptedDataHead; keys: Uint8Array[] }> {
    const { keepsOthers } = this.policy;
    try {
      const head = this.policy.keys.headOf(fragment);
      return { head, keys: await this.policy.keys.candidatesFor(head, around) };
    } catch (error) {
      const isForOthers =
        error instanceof XmlSealError && ['ERR_NO_KEY', 'ERR_UNSUPPORTED', 'ERR_NOT_ALLOWED'].includes(error.code);
      throw keepsOthers && isForOthers ? decryptionError() : error;
    }
  }

  /** At a root, where all that precedes it is still waiting. */
  #followsDoctype({ passed }: Cursor, { nesting, followsDoctype }: Level): boolean {
    if (followsDoctype || passed.length === 0) return followsDoctype;
    const prolog = decodeText(passed.peek(), nesting === 0 ? this.input.kind : 'string');
    return new DoctypeFinder().take(prolog).isFound === true;
  }

  #placementOf(
    { cursor, level }: EncryptedDataAt,
    { isElement }: EncryptedDataHead,
    context: Context | undefined,
    around: readonly Rereadable[],
  ): Placement {
    const isRoot = context === undefined;
    const followsDoctype = isRoot && this.#followsDoctype(cursor, level);
    const decryptNested: DecryptNested = (chunks, contextDepth, again) =>
      this.#replaceIn(chunks, 'string', {
        nesting: level.nesting + 1,
        contextDepth,
        document: again && { kind: 'string', read: again },
        outer: around,
        followsDoctype,
      });
    return { context, isElement, followsDoctype, encoding: cursor.encoding, decryptNested };
  }

  /** The steps of §4.4 for one `EncryptedData`: its algorithm, its key, its ciphertext, and then its replacement. */
  async *#decrypt(target: EncryptedDataAt): AsyncGenerator<Uint8Array> {
    const { data, level } = target;
    const { nesting, contextDepth, document, outer } = level;
    const { settings, releasesEarly: isEarly = false } = this.policy;
    const isRoot = contextDepth === 0 && data.depth === 1;
    const around = document && !isRoot ? [document, ...outer] : outer;
    const { head: fragment, reference } = await data.readHead();
    const { head, keys } = await this.#keysFor(fragment, around);
    const { cipher } = head;
    if (!cipher.isGcm) assertCbcAllowed(cipher, settings.job);
    settings.job.requireWithin('nesting', nesting + 1, 'encryption within encryption');
    const isWholeInput = isRoot && nesting === 0;
    if (isWholeInput && !reference) await this.input.stopRecording();

    const isOctets = isRoot && !head.isXml;
    const placement = isOctets
      ? undefined
      : this.#placementOf(target, head, isRoot ? undefined : fragment.context, around);
    const ciphertext = reference ? referencedCiphertext(reference, document ?? this.input, settings) : data.readValue();
    const plaintext = decryptCipherData(ciphertext, keys, { cipher, placement, isEarly, settings });
    yield* this.#splice(plaintext, target, { isRoot, isOctets });
  }

  /** Puts the plaintext in the place of the element, and moves past that. */
  async *#splice(
    plaintext: Chunks,
    { data, cursor }: EncryptedDataAt,
    { isRoot, isOctets }: { isRoot: boolean; isOctets: boolean },
  ): AsyncGenerator<Uint8Array> {
    const { splicer, passed, encoding } = cursor;
    const transcode = createTranscoder(encoding);
    let isAtBoundary = !isRoot;
    for await (const chunk of plaintext) {
      if (chunk.length === 0) continue;
      this.#givesOctets ||= isOctets;
      // What precedes it has waited too, so that a root that cannot be decrypted gives nothing at all.
      if (!this.#givesOctets && passed.length > 0) yield passed.take();
      if (isAtBoundary) yield TEXT_BOUNDARY;
      isAtBoundary = false;
      yield this.#givesOctets ? chunk : transcode(chunk);
    }
    splicer.sink = DROP;
    await data.skipToEnd();
    splicer.dropUntil(cursor.walk.reader.tokenEnd);
    this.#givesOctets ||= isOctets;
    if (this.#givesOctets) passed.take();
    else splicer.sink = passed.push;
    if (!isRoot) yield* [passed.take(), TEXT_BOUNDARY];
  }
}
