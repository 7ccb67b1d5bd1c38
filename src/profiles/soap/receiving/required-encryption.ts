// The option `encrypted`: each part that it names must have come as ciphertext, and we must have decrypted it.
import { XMLENC } from '../../../crypto/uris.js';
import { quote, quoteOption, XmlSealError } from '../../../base/errors.js';
import { Form } from '../../../xml/kernel/protocol.js';
import type { Matcher } from '../../../xml/selectors/matcher.js';
import type { Naming } from '../../../xml/selectors/naming.js';
import type { OpenElement } from '../../../xml/reader/open-element.js';
import type { Walk } from '../../../xml/reader/walk.js';
import { outlineOf, type Watcher } from '../outline.js';
import { HEADER_PARTS, type Keyword, type Parts } from '../parts.js';
import type { OpenContext } from './inbound.js';
import type { MessageContent } from './opened-message.js';

function notEncrypted(what: string): XmlSealError {
  return new XmlSealError('ERR_NOT_ENCRYPTED', `${what} must be encrypted, and came in the clear`);
}

function notForUs(): XmlSealError {
  return new XmlSealError('ERR_NOT_ENCRYPTED', 'a part is not encrypted for us: our header does not list it');
}

function assertAllDecrypted(
  contentIds: Iterable<string>,
  decryptedParts: ReadonlySet<string>,
  noun: 'part' | 'attachment',
): void {
  for (const contentId of contentIds)
    if (!decryptedParts.has(contentId)) throw notEncrypted(`the ${noun} ${quote(contentId)}`);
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
    if (!bytes.every(isSpace)) throw notEncrypted(what);
  });
  text.setActive(true);
  walk.onEnd(reader.watchChildren());
  walk.onEnd(() => {
    text.close();
  });
  return (child) => {
    if (child.depth !== depth + 1 || child.indexAt(depth) !== index) return;
    if (!child.is(XMLENC, 'EncryptedData')) throw notEncrypted(what);
    onData(child);
    text.setActive(false);
    walk.onEnd(() => {
      text.setActive(true);
    });
  };
}

/** `onData` is shown each `EncryptedData` that is such a part's content, and must then prove to be decrypted. */
function watchRequiredEncryption(parts: Parts, naming: Naming, onData: (data: OpenElement) => void): Watcher {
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
      const selected = matchers.filter(([, matcher]) => matcher.matches(element))[0]?.[0];
      const isNamedBody = role === 'Body' && parts.has('body');
      const isNamedToken =
        element.depth === 4 && names.includes(element.localName) && element.localNameAt(3) === 'Security';
      const what = isNamedBody ? 'the Body' : isNamedToken ? `the ${element.localName}` : selected;
      if (what === undefined) return;
      open.push(requireOnlyCiphertext(walk, what, onData));
      walk.onEnd(() => open.pop());
    };
  };
}

/** Rule 14: a selector with a mistake in it would never have found anything in the clear, so each must match. */
function watchDecryptedResult({ selectors }: Parts, dataIds: ReadonlySet<string>, naming: Naming): Watcher {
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

export class RequiredEncryption {
  /** The IDs of each `EncryptedData` that came as the content of a named part. */
  readonly #dataIds: string[][] = [];

  constructor(
    private readonly parts: Parts,
    private readonly context: OpenContext,
  ) {}

  /** For the envelope as it was received, in which a named element may hold nothing but `EncryptedData`. */
  watchReceived(): Watcher {
    const { naming, session } = this.context;
    return watchRequiredEncryption(this.parts, naming, (data) => {
      const count = this.#dataIds.push(naming.ids.of(data));
      session.job.requireWithin('references', count, 'the number of encrypted parts');
    });
  }

  /** An `xop:Include` may be encrypted while the part that it names is not. */
  assertXopPartsDecrypted(included: Iterable<string>, decryptedParts: ReadonlySet<string>): void {
    const mustBeEncrypted = this.parts.has('attachments') || this.parts.has('body');
    if (mustBeEncrypted) assertAllDecrypted(included, decryptedParts, 'part');
  }

  /** For the result. Ciphertext that is left where a named part should be was encrypted for someone else. */
  async assertMet({ envelope, attachments }: MessageContent, decryptedParts: ReadonlySet<string>): Promise<void> {
    const { options, session, naming } = this.context;
    if (this.parts.has('attachments')) assertAllDecrypted(attachments.keys(), decryptedParts, 'attachment');
    // A ReferenceList names data by its ID.
    const hasDataWithoutId = this.#dataIds.some((ids) => ids.length === 0);
    if (hasDataWithoutId) throw notForUs();
    if (this.parts.isEmpty) return;
    const watcher = watchDecryptedResult(this.parts, new Set(this.#dataIds.flat()), naming);
    await outlineOf(envelope, options.actor, session.job, [watcher]);
  }
}
