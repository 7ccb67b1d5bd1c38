// What an envelope adds to the content that is put into it: namespaces, xml:* attributes, and a new root.
import { printable } from '../../base/errors.js';
import { declarationName } from '../../xml/markup.js';
import { localNameOf, prefixOf } from '../../xml/names.js';
import type { Context } from '../../xml/reader/open-element.js';
import type { Cause } from './explanation.js';
import { ancestorsOf, type Piece, type Tag } from './pieces.js';

const MAX_ENVELOPES = 8;
const MAX_NAMES = 16;
/** Up to this many, every subset of them is tried. */
const MAX_COMBINED = 5;
const REMEDY =
  'Take it out again before verifying, or sign it by its ID and with exc-c14n, which an envelope cannot affect';

function isInherited(name: string): boolean {
  return name === 'xmlns' || ['xmlns', 'xml'].includes(prefixOf(name));
}

/** As attributes: the declarations and the `xml:*` that these hand down. */
function handedDown(nearestFirst: readonly Tag[]): Map<string, string> {
  const all = nearestFirst.toReversed().flatMap(({ attributes }) => Object.entries(attributes));
  return new Map(all.flatMap(([name, value = '']) => (isInherited(name) ? [[name, value]] : [])));
}

export function leakOf(names: Iterable<string>): Cause {
  const listed = printable([...names].slice(0, MAX_NAMES).join(', '));
  const leak = `whose namespaces leak into inclusive C14N: it was signed without ${listed} around it`;
  return { kind: 'envelope', message: `it was moved into an envelope ${leak}. ${REMEDY}` };
}

export function newRootCause(root: Tag): Cause {
  const what = `URI="" meant ${printable(root.name)} when it was signed, and now means all that is around that too`;
  return { kind: 'envelope', message: `it was moved into an envelope: ${what}. ${REMEDY}` };
}

/** An element that may have been the root, with the declarations that it would need of those around it. */
export interface FormerRoot {
  readonly root: Tag;
  readonly leaked: readonly string[];
}

/** A serializer drops a declaration that the envelope has too, so those that are used are put back. */
function takenOut(pieces: readonly Piece[], root: Tag): FormerRoot {
  const inherited = handedDown(ancestorsOf(root));
  const attributes = { ...root.attributes };
  /** For each name, where the outermost element that declares it anew ends. */
  const declaredUntil = new Map<string, number>();
  for (const piece of pieces.slice(root.start, root.end)) {
    if (piece.type !== 'start') continue;
    const isOpen = (name: string): boolean => piece.start < (declaredUntil.get(name) ?? 0);
    for (const name of Object.keys(piece.attributes))
      if (inherited.has(name) && !isOpen(name)) declaredUntil.set(name, piece.end);
    const names = [piece.name, ...Object.keys(piece.attributes).filter((name) => name.includes(':'))];
    for (const name of names.map(prefixOf).map(declarationName)) {
      if (inherited.has(name) && !isOpen(name)) attributes[name] = inherited.get(name);
    }
  }
  const leaked = [...inherited.keys()].filter((name) => !Object.hasOwn(attributes, name));
  return { root: { ...root, attributes }, leaked };
}

/** A signature that is not enveloping was never the root. */
export function formerRoots(pieces: readonly Piece[], signature: Tag): FormerRoot[] {
  const isEnveloping = pieces.some(
    (piece) => piece.type === 'start' && piece.parent === signature && piece.role === 'Object',
  );
  const roots = [...(isEnveloping ? [signature] : []), ...ancestorsOf(signature)].filter(({ parent }) => parent);
  return roots.slice(0, MAX_ENVELOPES).map((root) => takenOut(pieces, root));
}

/** Sets of names of which an envelope may have added all. */
export function subsetsOf(all: readonly string[]): string[][] {
  if (all.length > MAX_COMBINED) return [...all.slice(0, MAX_NAMES).map((name) => [name]), [...all]];
  const subsets = all.reduce<string[][]>((sets, name) => [...sets, ...sets.map((set) => [...set, name])], [[]]);
  return subsets.slice(1).sort((a, b) => a.length - b.length);
}

export function namesAround(tag: Tag): string[] {
  return [...handedDown(ancestorsOf(tag)).keys()];
}

/** The document, without these attributes on the ancestors of an element. */
export function withoutAround(pieces: readonly Piece[], tag: Tag, names: readonly string[]): Piece[] {
  const changed = [...pieces];
  for (const ancestor of ancestorsOf(tag)) {
    const kept = Object.entries(ancestor.attributes).filter(([name]) => !names.includes(name));
    changed[ancestor.start] = { ...ancestor, attributes: Object.fromEntries(kept) };
  }
  return changed;
}

export function namesIn({ namespaces, xmlAttributes }: Context): string[] {
  const localNames = xmlAttributes.flatMap(({ values }) => [...values.keys()]);
  return [...[...namespaces.keys()].map(declarationName), ...new Set(localNames.map((name) => `xml:${name}`))];
}

export function contextWithout({ namespaces, xmlAttributes }: Context, names: readonly string[]): Context {
  const dropped = names.filter((name) => prefixOf(name) === 'xml').map(localNameOf);
  return {
    namespaces: new Map([...namespaces].filter(([prefix]) => !names.includes(declarationName(prefix)))),
    xmlAttributes: xmlAttributes.map(({ depth, values }) => ({
      depth,
      values: new Map([...values].filter(([name]) => !dropped.includes(name))),
    })),
  };
}

/** What the former root had not itself handed down to the signature. */
export function leakedInto(signature: Tag, { root, leaked }: FormerRoot): string[] {
  const own = handedDown(ancestorsOf(signature).filter(({ index }) => index >= root.index));
  return leaked.filter((name) => !own.has(name));
}
