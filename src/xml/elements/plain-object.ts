// The mapping of `XmlElement.toObject`. It reads the tokens in one go, and makes no elements on the way.
import { checkOptions, listOf, type Schema, STRING } from '../../base/options.js';
import { Token, TreeField } from '../kernel/protocol.js';
import { isBlank } from '../names.js';
import { copyOfPart } from '../reader/tokens.js';
import type { Tree } from './tree.js';

/** An element as `toObject` gives it. */
export interface PlainObject {
  [name: string]: string | PlainObject | (string | PlainObject)[];
}

export interface ToObjectOptions {
  /** Names of elements, as written, that are in an array even where there is only one. */
  arrays?: readonly string[];
}

const OPTIONS: Schema<ToObjectOptions> = { arrays: listOf(STRING) };

interface Open {
  readonly name: string;
  /** Undefined while it has neither an attribute nor a child. */
  object: PlainObject | undefined;
  hasChildren: boolean;
  /** Its own text so far, and where in the tree's text that goes on. */
  text: string;
  textOffset: number;
}

function addChild(parent: PlainObject, name: string, child: string | PlainObject, isArray: boolean): void {
  // A document may name an element `constructor` or `__proto__`.
  const earlier = Object.hasOwn(parent, name) ? parent[name] : undefined;
  if (Array.isArray(earlier)) {
    earlier.push(child);
    return;
  }
  const value = earlier !== undefined ? [earlier, child] : isArray ? [child] : child;
  if (name !== '__proto__') parent[name] = value;
  else Object.defineProperty(parent, name, { value, enumerable: true, writable: true, configurable: true });
}

function finished({ object, hasChildren, text }: Open): string | PlainObject {
  const isIndentation = hasChildren && isBlank(text);
  if (isIndentation || text === '') return object ?? '';
  const own = copyOfPart(text, 0, text.length);
  if (!object) return own;
  object['#text'] = own;
  return object;
}

/** `start` is the offset of an element's start token. */
export function toPlainObject(tree: Tree, start: number, options: ToObjectOptions | undefined): PlainObject {
  if (options !== undefined) checkOptions(options, OPTIONS, 'toObject()');
  const tokens = tree.readerAt(start);
  const root: PlainObject = {};
  const open: Open[] = [];
  do {
    const textOffset = tree.field(tokens.offset, TreeField.Text);
    const kind = tokens.kind();
    tokens.offset += TreeField.Rest - 1;
    const current = open.at(-1);
    if (current) current.text += tree.text.slice(current.textOffset, textOffset);

    if (kind === Token.Start) {
      const { name } = tokens.symbol();
      const declarationCount = tokens.count();
      const attributeCount = tokens.count();
      tokens.declarations(declarationCount);
      let object = current ? undefined : root;
      for (let left = attributeCount; left > 0; left--)
        (object ??= {})[tokens.symbol().asAttributeKey] = tokens.string();
      open.push({ name, object, hasChildren: false, text: '', textOffset });
    } else if (current) {
      open.pop();
      const value = finished(current);
      const parent = open.at(-1);
      if (!parent) break;
      addChild((parent.object ??= {}), current.name, value, options?.arrays?.includes(current.name) ?? false);
      parent.hasChildren = true;
      parent.textOffset = textOffset;
    }
  } while (open.length > 0);
  return root;
}
