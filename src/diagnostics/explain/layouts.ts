// The ways in which a document may have been laid out when it was signed.
import { isBlank, trimSpace } from '../../xml/names.js';
import type { Cause } from './explanation.js';
import type { Piece, Tag } from './pieces.js';

interface Layout {
  /** One step of indentation. */
  readonly unit: string;
  /** How many levels of elements put each child on a line of its own. */
  readonly levels: number;
  /** The steps by which the whole is indented. */
  readonly margin: number;
  /** What precedes a `Signature`, which is often put in without regard to the rest. */
  readonly beforeSignature?: string | undefined;
  readonly trimsText?: boolean;
}

export interface Rewrite {
  readonly cause: Cause;
  readonly pieces: Iterable<Piece>;
}

const UNITS = {
  'indented by 2 spaces': '  ',
  'indented by 4 spaces': '    ',
  'indented by tabs': '\t',
  'on lines without indentation': '',
  'indented by 1 space': ' ',
  'indented by 3 spaces': '   ',
};
const LEVELS = [Infinity, 1, 2];
const MAX_MARGIN = 8;
const REMEDY = 'Whitespace is signed too: pass the document on byte for byte, or format it before signing';

function whitespace(what: string): Cause {
  return { kind: 'whitespace', message: `${what}. ${REMEDY}` };
}

/** As formatters do, this leaves alone an element that holds text, and all that is in it. */
function* layOut(pieces: readonly Piece[], layout: Layout): Generator<Piece> {
  const { unit, levels, margin, beforeSignature, trimsText } = layout;
  let depth = 0;
  let verbatim: Tag | undefined;
  const gap = (steps: number): string => (depth > 0 && depth <= levels ? `\n${unit.repeat(margin + steps)}` : '');
  for (const piece of pieces) {
    if (verbatim) {
      yield piece.type === 'text' && trimsText ? { type: 'text', text: trimSpace(piece.text) } : piece;
      if (piece.type === 'end' && piece.tag === verbatim) verbatim = undefined;
    } else if (piece.type === 'end') {
      yield* [{ type: 'text', text: gap(depth - 1) }, piece];
      depth--;
    } else if (piece.type !== 'text') {
      const isSignature = piece.type === 'start' && piece.role === 'Signature';
      yield* [{ type: 'text', text: (isSignature ? beforeSignature : undefined) ?? gap(depth) }, piece];
      if (piece.type === 'start' && (piece.hasText || !piece.hasMarkup)) verbatim = piece;
      else if (piece.type === 'start') depth++;
    }
  }
}

function isGap(piece: Piece | undefined): boolean {
  return piece?.type === 'text' && isBlank(piece.text);
}

function* unindented(pieces: readonly Piece[]): Generator<Rewrite> {
  const cause = whitespace('it was indented after signing: it was signed without whitespace between its elements');
  for (const trimsText of [false, true])
    yield { cause, pieces: layOut(pieces, { unit: '', levels: 0, margin: 0, trimsText }) };
}

function* indented(pieces: readonly Piece[], variants: readonly Partial<Layout>[]): Generator<Rewrite> {
  const change = pieces.some(isGap) ? 'it was indented anew' : 'it was stripped of whitespace';
  for (const levels of LEVELS) {
    for (const [name, unit] of Object.entries(UNITS)) {
      const cause = whitespace(`${change} after signing: it was signed with its elements ${name}`);
      for (const variant of variants) yield { cause, pieces: layOut(pieces, { unit, levels, margin: 0, ...variant }) };
    }
  }
}

/** `depth` is how many ancestors it has. */
export function* layoutsOfSignedInfo(pieces: readonly Piece[], depth: number): Generator<Rewrite> {
  yield* unindented(pieces);
  const margins = Array.from({ length: Math.min(depth + 1, MAX_MARGIN) + 1 }, (_, margin) => ({ margin }));
  yield* indented(pieces, margins);
}

export function* layoutsOfDocument(pieces: readonly Piece[], signature: Tag): Generator<Rewrite> {
  yield* unindented(pieces);
  const cause = whitespace('whitespace was put beside the Signature after the digest had been taken');
  const [before, after] = [signature.start - 1, signature.end + 1];
  for (const places of [[before], [after], [before, after]]) {
    if (places.every((at) => isGap(pieces[at])))
      yield { cause, pieces: pieces.filter((_, at) => !places.includes(at)) };
  }
  yield* indented(pieces, [{ beforeSignature: '' }, {}, { beforeSignature: '\n' }]);
}
