// The left half of the page: what is typed or dropped, and the buttons. Nothing is stored.
import type { Action, Answer, Form } from '../protocol.js';
import { byId, make, showAnalysis, showFailure, showStale } from './results.js';

const text = byId('document', HTMLTextAreaElement);
const keyText = byId('key-text', HTMLTextAreaElement);
const keyFiles = new Map<HTMLElement, string>();
/** Counts requests and edits, so that an answer which either has overtaken is dropped. */
let latest = 0;

function readForm(): Form {
  const valueOf = (id: string): string => byId(id, HTMLInputElement).value;
  return {
    document: text.value,
    keyText: keyText.value,
    keyFiles: [...keyFiles.values()],
    password: valueOf('password'),
    secret: valueOf('secret'),
    selector: valueOf('selector'),
    allow: [...document.querySelectorAll<HTMLInputElement>('[name=allow]:checked')].map(({ value }) => value),
    certificatesAreRoots: byId('roots', HTMLInputElement).checked,
  };
}

async function ask(action: Action, form: Partial<Form>): Promise<Answer> {
  try {
    const headers = { 'content-type': 'application/json' };
    const response = await fetch(`page/${action}`, { method: 'POST', headers, body: JSON.stringify(form) });
    return (await response.json()) as Answer;
  } catch {
    return { failure: { code: 'ERR_IO', message: 'the workbench does not answer. Is the command still running?' } };
  }
}

function replace(area: HTMLTextAreaElement, value: string): void {
  area.value = value;
  area.setSelectionRange(0, 0);
  area.scrollTop = 0;
}

async function perform(action: Action, form: Partial<Form> = readForm()): Promise<void> {
  const turn = ++latest;
  document.body.ariaBusy = 'true';
  const answer = await ask(action, form);
  document.body.ariaBusy = 'false';
  if (turn !== latest) return;
  if (answer.document !== undefined) replace(text, answer.document);
  if (answer.keyText !== undefined) replace(keyText, answer.keyText);
  if (answer.failure) showFailure(answer.failure);
  else if (answer.analysis) showAnalysis(answer.analysis);
  else await perform('verify');
}

function onEdit(): void {
  latest++;
  if (!byId('details', HTMLDivElement).hidden) showStale();
}

async function base64Of(file: File): Promise<string> {
  const bytes = new Uint8Array(await file.arrayBuffer());
  return btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(''));
}

async function openDocument([file]: readonly File[]): Promise<void> {
  const MAX_BYTES = 8 * 2 ** 20;
  if (file && file.size <= MAX_BYTES) await perform('open', { document: await base64Of(file) });
  else showFailure({ code: 'ERR_LIMIT', message: 'the page opens up to 8 MiB. Use the command for more' });
}

async function addKeys(files: readonly File[]): Promise<void> {
  for (const file of files) {
    const remove = make('button', '', `Remove ${file.name}`);
    const item = make('li', '', remove);
    keyFiles.set(item, await base64Of(file));
    remove.addEventListener('click', () => {
      keyFiles.delete(item);
      item.remove();
      keyText.focus();
      onEdit();
    });
    byId('key-files', HTMLUListElement).append(item);
  }
  onEdit();
}

function acceptFiles(pickerId: string, take: (files: readonly File[]) => Promise<void>): void {
  const picker = byId(pickerId, HTMLInputElement);
  picker.addEventListener('change', () => {
    const files = [...(picker.files ?? [])];
    picker.value = '';
    if (files.length > 0) void take(files);
  });
}

acceptFiles('document-file', openDocument);
acceptFiles('key-file', addKeys);
for (const button of document.querySelectorAll<HTMLElement>('[data-action]'))
  button.addEventListener('click', () => void perform(button.dataset.action as Action));
document.addEventListener('input', onEdit);
document.addEventListener('keydown', (event) => {
  if (event.key === 'Enter' && (event.ctrlKey || event.metaKey)) void perform('verify');
});
// Anywhere on the page: a file that the browser itself took would be shown as a page, with its scripts.
document.addEventListener('dragover', (event) => {
  event.preventDefault();
});
document.addEventListener('drop', (event) => {
  const files = [...(event.dataTransfer?.files ?? [])];
  if (files.length === 0) return;
  event.preventDefault();
  void (event.target === keyText ? addKeys(files) : openDocument(files));
});
