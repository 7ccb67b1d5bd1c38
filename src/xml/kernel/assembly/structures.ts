// The records of the parser and its writers. `layout.ts` says where they are.
import { Form } from '../protocol';

/** A growable run of bytes or records. Growing moves it, so what points into one holds an offset. */
@unmanaged
export class Stack {
  base: usize;
  size: u32;
  capacity: u32;
}

/** An open element. Its name is in `strings`. */
@unmanaged
export class Element {
  name: u32;
  nameLength: u32;
  prefixLength: u32;
  binding: u32;
  firstBinding: u32;
  endIsWatched: bool;
  /** It has `xml:*` attributes, or declarations in the input or an output, which its end must take back. */
  handsDown: bool;
  /** In the batch of a tree: the offset of its start token. */
  token: u32;
  /** Its place in document order, from 1. */
  index: u64;
  /** See fast-path/scopes.ts. */
  scope: u64;
}

/** An attribute of the current start tag. Its name and value are in the window or in `scratch`. */
@unmanaged
export class Attribute {
  name: usize;
  nameLength: u32;
  prefixLength: u32;
  binding: u32;
  value: usize;
  valueLength: u32;
  flags: u32;
  uriId: u32;
  /** Orders most pairs of attributes without a look at their names. */
  sortKey: u32;
}

/** A namespace declaration of an open element. Its prefix and URI are in `strings`. */
@unmanaged
export class Binding {
  prefix: u32;
  prefixLength: u32;
  uri: u32;
  uriLength: u32;
  /** Tells this binding from earlier ones in the same place, for the host's cache of strings. */
  serial: u32;
  /** The outermost binding of the same prefix, and of the same URI: equal strings have equal ids. */
  prefixId: u32;
  uriId: u32;
  /** On the outermost binding of a prefix: the one now in force. */
  innermost: u32;
  shadowed: u32;
  /** Hash chains, which link outermost bindings only. */
  prefixBucket: usize;
  nextPrefix: u32;
  uriBucket: usize;
  nextUri: u32;
  isRelative: bool;
  /** The URI needs escaping. */
  isSpecial: bool;
  /** The first eight bytes of the prefix, which are usually all. */
  prefixWord: u64;
}

/** An `xml:*` attribute of an open element, which inclusive canonicalization hands down. Both spans are in `strings`. */
@unmanaged
export class XmlAttribute {
  localName: u32;
  localNameLength: u32;
  value: u32;
  valueLength: u32;
  depth: u32;
}

/** The reading position to return to when an entity's replacement text ends. */
@unmanaged
export class Frame {
  cursor: usize;
  end: usize;
  isFinal: u32;
  floor: u32;
}

/** What a writer had rendered for a prefix before the element at `depth` changed it. */
@unmanaged
export class Rendering {
  depth: u32;
  prefixId: u32;
  uriId: u32;
}

@unmanaged
export class Writer {
  cursor: usize;
  limit: usize;
  buffer: usize;
  next: usize;
  previous: usize;
  /** How much has left the buffer. */
  sentBytes: u64;
  /** Where in the buffer the tag begins whose template is being recorded. */
  tagStart: usize;
  form: Form;
  keepsComments: bool;
  /** The next element has no parent in the output, so it must bring its whole context. */
  isAtApex: bool;
  /** In base64: the digits of an unfinished group of four, and how many "=" there have been. */
  isBadBase64: bool;
  group: u32;
  groupLength: u32;
  padding: u32;
  /** The depth of the last entry in `undo`. */
  undoDepth: u32;
  /** By prefix id, the URI id that the output has in scope. */
  rendered: Stack;
  undo: Stack;
  /** The InclusiveNamespaces list, each prefix followed by a space; the default namespace is the empty prefix. */
  prefixList: Stack;
  /** For an apex: its own and its inherited `xml:*` attributes, as the host rendered them. */
  xmlAttributes: Stack;
}
