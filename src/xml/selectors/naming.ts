import { listOf, recordOf, type Schema, STRING } from '../../base/options.js';
import { IdAttributes } from './ids.js';
import { Matcher } from './matcher.js';
import type { Namespaces } from '../names.js';
import type { Reader } from '../reader/reader.js';
import { parseSelector, type Selector } from './selector.js';

/** How the caller's selectors and the document's IDs are read. */
export interface NamingOptions {
  /** The prefixes that selectors and `idAttributes` use. */
  namespaces?: Namespaces;
  /** Attributes that are IDs, beyond `Id`, `ID`, `id`, `xml:id` and `wsu:Id`. */
  idAttributes?: readonly string[];
}

export const NAMING_OPTIONS: Schema<NamingOptions> = { namespaces: recordOf(STRING), idAttributes: listOf(STRING) };

export class Naming {
  readonly ids: IdAttributes;
  readonly namespaces: Namespaces;

  constructor({ namespaces = {}, idAttributes }: NamingOptions) {
    this.namespaces = namespaces;
    this.ids = new IdAttributes(idAttributes, namespaces);
  }

  selector(text: string): Selector {
    return parseSelector(text, this.namespaces);
  }

  matcher({ paths }: Pick<Selector, 'paths'>, reader: Reader): Matcher {
    return new Matcher(paths, reader, this.ids);
  }
}
