// Makes elements that can be kept, from those that a walk passes. Nothing is parsed twice, and no node is built until it is asked for.
import { constants } from 'node:buffer';
import type { Position } from '../../base/errors.js';
import { limitError } from '../../base/limits.js';
import { asBuffer } from '../../io/chunks.js';
import { Form } from '../kernel/protocol.js';
import type { Scope } from '../reader/scope.js';
import type { Walk } from '../reader/walk.js';
import type { Writer } from '../reader/writer.js';
import { XmlElement } from './element.js';
import { Tree } from './tree.js';

/** The tokens of a tree may take three characters for each byte of its markup, and must fit one string. */
const MAX_MARKUP_BYTES = Math.floor(constants.MAX_STRING_LENGTH / 4);

/** Records one element at a time. */
export class Recorder {
  readonly #walk: Walk;
  readonly #writer: Writer;
  #tokens = '';
  #text = '';
  #markup = '';
  #position: Position | undefined;
  #outerScopes: Map<number, Scope> | undefined;
  #rootIndex = 0;
  #lastScope: Scope | undefined;

  /** `maxBytes` is the value of `captureBytes` that applies to each element. */
  constructor(walk: Walk, maxBytes: number) {
    const limit = Math.min(maxBytes, MAX_MARKUP_BYTES);
    this.#walk = walk;
    this.#writer = walk.reader.openWriter(Form.Fragment, true, [], (bytes) => {
      if (this.#markup.length + bytes.length > limit)
        throw limitError('captureBytes', limit, 'this record', this.#position);
      this.#markup += asBuffer(bytes).toString('latin1');
    });
  }

  /** At a start tag. */
  begin(): void {
    const { reader } = this.#walk;
    this.#position = reader.position;
    this.#rootIndex = reader.element.index;
    this.#writer.setActive(true);
    reader.batch.beginTree(this.#writer);
  }

  /** Leaves the element being visited out of the tree, but not out of its markup. */
  exclude(): void {
    this.#walk.reader.batch.setActive(false);
  }

  /** Ends an exclusion, at the end of its element. */
  resume(): void {
    this.#walk.reader.batch.setActive(true);
  }

  /** Takes in the element being visited, whose parent is left out. */
  lift(): void {
    const { element } = this.#walk.reader;
    (this.#outerScopes ??= new Map()).set(element.index - this.#rootIndex, element.ancestry.scopeTo(element.depth - 1));
    this.resume();
  }

  /** Call this whenever the walk pauses, so that the kernel's memory does not grow with the element. */
  drain(): void {
    if (!this.#writer.isActive) return;
    const { tokens, text } = this.#walk.reader.batch.take();
    this.#tokens += tokens;
    this.#text += text;
  }

  /** At the end tag. `outer` is the scope around the element, and `extras` are further properties for it. */
  end(outer: Scope, extras?: object): XmlElement {
    const { batch } = this.#walk.reader;
    this.#writer.flush();
    this.drain();
    this.#writer.setActive(false);
    batch.setActive(false);
    const tree = new Tree(this.#tokens, this.#text, this.#markup, batch.symbols, this.#outerScopes);
    this.#tokens = this.#text = this.#markup = '';
    this.#outerScopes = undefined;
    tree.lastScope = this.#lastScope;
    const root = new XmlElement(tree, tree.rootEnd, outer, extras);
    this.#lastScope = tree.lastScope;
    return root;
  }
}
