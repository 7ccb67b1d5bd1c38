// From the caller's selectors to the IDs that references can name.
import { quote, quoteOption, XmlSealError } from '../../base/errors.js';
import type { Input } from '../../io/sources/input.js';
import { isNcName } from '../../xml/names.js';
import type { OpenElement } from '../../xml/reader/open-element.js';
import { idOfPath, type Selector } from '../../xml/selectors/selector.js';
import { Walk } from '../../xml/reader/walk.js';
import type { SignatureSettings } from '../settings.js';

/** An ID, or undefined for a root that has none: the whole document. */
export type TargetId = string | undefined;

function plainIds({ paths }: Selector): string[] | undefined {
  const ids = paths.map(idOfPath);
  return ids.every((id) => id !== undefined) ? ids : undefined;
}

function isOnlyRoot({ paths }: Selector): boolean {
  return paths.every((path) => path.length === 1 && !path[0]?.isDeep);
}

/** The one of an element's IDs that a reference can best name. */
export function nameableAmong(ids: readonly string[]): string | undefined {
  return ids.find(isNcName) ?? ids.find((candidate) => /^[^\s()']+$/.test(candidate));
}

function idOf(element: OpenElement, walk: Walk, { naming }: SignatureSettings): TargetId {
  const id = nameableAmong(naming.ids.of(element));
  if (id !== undefined || element.depth === 1) return id;
  const remedy = 'Give it an Id attribute, or name the one that it has in idAttributes, or with --id-attr';
  const message = `the element ${quote(element.path)} has no ID for a reference to name, and none is added unasked. ${remedy}`;
  throw new XmlSealError('ERR_SELECTION', message, { position: walk.reader.position });
}

async function survey(
  input: Input,
  found: ReadonlyMap<Selector, TargetId[]>,
  settings: SignatureSettings,
): Promise<void> {
  const needsOnlyRoot = [...found.keys()].every(isOnlyRoot);
  const walk = new Walk(settings.job, input.kind);
  try {
    for (const [selector, ids] of found) {
      const matcher = settings.naming.matcher(selector, walk.reader);
      walk.visit((element) => {
        if (matcher.matches(element))
          settings.job.requireWithin('references', ids.push(idOf(element, walk, settings)), 'the number of references');
      });
    }
    for await (const _ of walk.over(needsOnlyRoot ? input.peek() : input.read())) {
      if (needsOnlyRoot && walk.reader.elementCount > 0) break;
    }
  } finally {
    walk.close();
  }
}

/** For each selector, what it matches. Paths take a pass of their own, so that every ID is watched from the start. */
export async function resolveTargets(
  input: Input,
  texts: readonly string[],
  settings: SignatureSettings,
): Promise<TargetId[][]> {
  const selectors = texts.map((text) => settings.naming.selector(text));
  const found = new Map(
    selectors.filter((selector) => !plainIds(selector)).map((selector) => [selector, [] as TargetId[]]),
  );
  if (found.size > 0) await survey(input, found, settings);
  return selectors.map((selector) => {
    const ids = plainIds(selector) ?? found.get(selector) ?? [];
    if (ids.length === 0) throw new XmlSealError('ERR_SELECTION', `no element matches ${quoteOption(selector.text)}`);
    return ids;
  });
}
