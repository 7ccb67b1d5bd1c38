// Whether what must be encrypted came so. It is judged on the envelope as it was received.
import { XMLENC } from '../../../crypto/uris.js';
import { quoteOption, XmlSealError } from '../../../base/errors.js';
import { Form } from '../../../xml/kernel/protocol.js';
import type { Matcher } from '../../../xml/selectors/matcher.js';

import type { Naming } from '../../../xml/selectors/naming.js';
import type { OpenElement } from '../../../xml/reader/open-element.js';
import type { Walk } from '../../../xml/reader/walk.js';
import type { Watcher } from '../outline.js';
import { HEADER_PARTS, type Keyword, type Parts } from '../parts.js';

export function inTheClear(what: string): XmlSealError {
  return new XmlSealError('ERR_NOT_ENCRYPTED', `${what} must be encrypted, and came in the clear`);
}

const isSpace = (byte: number): boolean => byte <= 0x20;

/** At a start tag. The function returned must be shown the elements that follow. */
function requireOnlyCiphertext(
  walk: Walk,
  what: string,
  onData: (data: OpenElement) => void,
): (element: OpenElement) => void {
  const { reader } = walk;
  const { depth, index } = reader.element;
  const text = reader.openWriter(Form.Text, false, [], (bytes) => {
    if (!bytes.every(isSpace)) throw inTheClear(what);
  });
  text.setActive(true);
  walk.onEnd(reader.watchChildren());
  walk.onEnd(() => {
    text.close();
  });
  return (child) => {
    if (child.depth !== depth + 1 || child.indexAt(depth) !== index) return;
    if (!child.is(XMLENC, 'EncryptedData')) throw inTheClear(what);
    onData(child);
    text.setActive(false);
    walk.onEnd(() => {
      text.setActive(true);
    });
  };
}

/** `onData` is shown each `EncryptedData` that is such a part's content, and must then prove to be decrypted. */
export function watchRequiredEncryption(parts: Parts, naming: Naming, onData: (data: OpenElement) => void): Watcher {
  const names = Object.entries(HEADER_PARTS).flatMap(([keyword, name]) =>
    parts.has(keyword as Keyword) ? [name as string] : [],
  );
  return (walk) => {
    const matchers = parts.selectors.map((selector): [string, Matcher] => [
      quoteOption(selector.text),
      naming.matcher(selector, walk.reader),
    ]);
    const open: ((element: OpenElement) => void)[] = [];
    for (const name of names) walk.reader.watchName(name);
    return (element, role) => {
      open.at(-1)?.(element);
      const matched = matchers.filter(([, matcher]) => matcher.matches(element))[0]?.[0];
      const isToken = element.depth === 4 && names.includes(element.localName) && element.localNameAt(3) === 'Security';
      const what = role === 'Body' && parts.has('body') ? 'the Body' : isToken ? `the ${element.localName}` : matched;
      if (what === undefined) return;
      open.push(requireOnlyCiphertext(walk, what, onData));
      walk.onEnd(() => open.pop());
    };
  };
}

/** On the result. A selector with a mistake in it would never have found anything in the clear, so each must match. */
export function watchDecryptedResult({ selectors }: Parts, dataIds: ReadonlySet<string>, naming: Naming): Watcher {
  return (walk) => {
    const absent = new Map(selectors.map((selector) => [naming.matcher(selector, walk.reader), selector.text]));
    walk.reader.watchName('EncryptedData');
    walk.onDocumentEnd(() => {
      for (const text of absent.values())
        throw new XmlSealError('ERR_NOT_ENCRYPTED', `${quoteOption(text)} must be encrypted, and matches no element`);
    });
    return (element) => {
      if (element.is(XMLENC, 'EncryptedData') && naming.ids.of(element).some((id) => dataIds.has(id))) throw notForUs();
      for (const matcher of absent.keys()) if (matcher.matches(element)) absent.delete(matcher);
    };
  };
}

export function notForUs(): XmlSealError {
  return new XmlSealError('ERR_NOT_ENCRYPTED', 'a part is not encrypted for us: our header does not list it');
}
