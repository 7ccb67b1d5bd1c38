// A reference's transforms, arranged so that as much as possible happens while the document passes.
import type { ProcessingContext } from '../context.js';
import type { Digest } from '../../crypto/digests.js';
import type { Rendering } from '../../xml/c14n/canonical-writer.js';
import type { Chunks } from '../../io/chunks.js';
import type { DeclaredIds } from '../../xml/dtd/dtd.js';
import type { Subset } from '../digest/subset.js';
import type { DigestRequest } from '../digest/digester-set.js';
import type { View } from '../digest/view.js';

export interface KeptOfTree {
  /** The indexes of the elements that were kept whole. */
  readonly whole: ReadonlySet<number>;
  readonly subset: Subset;
}

export interface StageContext {
  readonly settings: ProcessingContext;
  /** Of the signature's own document. */
  readonly declaredIds: DeclaredIds | undefined;
  /** A stage that has the signature's own document as a tree tells what it kept. */
  readonly onTreeFiltered?: (kept: KeptOfTree) => void;
}

export type Stage = (input: Chunks, context: StageContext) => AsyncIterable<Uint8Array>;

export interface Pipeline {
  /** What is taken from the pass over the signature's own document. Undefined where the data is external. */
  readonly view: View | undefined;
  readonly uri: string | undefined;
  /** The ID that the URI names. A tree is built from the whole document, so this may not be the view's. */
  readonly id: string | undefined;
  /** What becomes of those bytes after the pass. Usually nothing. */
  readonly stages: readonly Stage[];
  /** The first stage builds a tree of the signature's own document. */
  readonly usesTree: boolean;
  /** Whether the digest depends on all that the view, the tree or the external data gave. */
  readonly isLossless: boolean;
  /** A stage replaces `EncryptedData` by its plaintext. */
  readonly decrypts: boolean;
  readonly digest: Digest;
}

/** A document as it is, for reading again. */
export const COPY: Rendering = { method: 'copy', comments: true, prefixes: [] };

export const TEXT: Rendering = { method: 'text', comments: false, prefixes: [] };

export function plainView(id: string | undefined, rendering: Rendering): View {
  return { id, omit: undefined, conditions: [], rendering, decodesBase64: false };
}

/** What a pipeline needs from the pass. */
export function requestsOf({ view, id, stages, usesTree, digest }: Pipeline): DigestRequest[] {
  if (!view) return [];
  if (!usesTree) return [stages.length === 0 ? { view, digest } : { view, holds: true }];
  return [{ view, holds: true, isForTree: true }, { view: plainView(id, COPY) }];
}
