// The right half of the page. Whatever comes from a document is put in as text, never as markup.
import type { Analysis, Check, Failure } from '../protocol.js';

export function byId<Kind extends HTMLElement>(id: string, kind: new () => Kind): Kind {
  const found = document.getElementById(id);
  if (!(found instanceof kind)) throw new Error(`the page lacks #${id}`);
  return found;
}

export function make(name: string, className: string, ...content: (Node | string | undefined)[]): HTMLElement {
  const element = document.createElement(name);
  element.className = className;
  element.append(...content.filter((part) => part !== undefined));
  return element;
}

const verdict = byId('verdict', HTMLDivElement);
const details = byId('details', HTMLDivElement);

function fill(parent: HTMLElement, children: readonly HTMLElement[]): void {
  parent.replaceChildren();
  for (const child of children) parent.append(child);
}

function sentence(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

function say(outcome: string, lines: readonly string[]): void {
  verdict.className = outcome;
  fill(
    verdict,
    lines.map((line) => make('p', '', sentence(line.trim()))),
  );
}

function itemOf({ title, outcome, problem, cause, bytes }: Check): HTMLElement {
  const shown = make('pre', '', bytes);
  shown.tabIndex = 0;
  return make(
    'li',
    outcome,
    make('p', '', `${sentence(title)} ${outcome === 'unchecked' ? 'was not checked' : outcome}`),
    problem && make('p', '', sentence(problem)),
    cause && make('p', 'cause', make('strong', '', 'Confirmed: '), `${cause}.`),
    bytes === undefined ? undefined : make('details', '', make('summary', '', 'Canonical bytes'), shown),
  );
}

export function showFailure({ code, message }: Failure): void {
  say('fails', [code, message]);
}

export function showAnalysis({ failure, summary, checks, ranges }: Analysis): void {
  if (failure?.code === 'ERR_NO_SIGNATURE') say('', [failure.message]);
  else if (!failure) say('holds', summary);
  else
    say('fails', checks.some(({ problem }) => problem) ? summary : [...summary, `${failure.code}: ${failure.message}`]);
  fill(byId('checks', HTMLOListElement), checks.map(itemOf));
  const spans = ranges.map(({ kind, text }) => Object.assign(make('span', kind, text), { title: kind }));
  fill(byId('ranges', HTMLPreElement), spans);
  details.hidden = false;
  details.classList.remove('stale');
}

/** A verdict must not stand beside a document that it is not about. */
export function showStale(): void {
  if (details.classList.contains('stale') && verdict.className === '') return;
  say('', ['changed since the last verdict. Press Verify, or Ctrl+Enter.']);
  details.classList.add('stale');
}
