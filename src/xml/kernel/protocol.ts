// What the kernel and its host say to each other. Both compilers read this file, so it holds only enums and constants.

/** Why the kernel handed control back. */
export enum Token {
  /** Kernel only: nothing to report, read on. */
  None,
  /** The window is used up, or ends inside a token. */
  NeedInput,
  /** Much output has been delivered: let the host pass it on first. */
  Pause,
  /** A start tag has been read but not yet written, so writers can still be opened or suspended for it. */
  Start,
  /** An end tag has been written, and its element is still on the stack. */
  End,
  Text,
  Comment,
  Instruction,
  Doctype,
  /** A reference to an entity that only a DTD could declare. */
  EntityReference,
  EntityEnd,
  Done,
}

/** How a writer renders what passes. Those that write markup come first. */
export enum Form {
  Inclusive,
  Exclusive,
  /** Canonical, but with the namespace declarations as they were written: for reading again in the same context. */
  Fragment,
  /** The text nodes alone, unescaped. */
  Text,
  /** The same, decoded. */
  Base64,
}

export enum Fault {
  IllegalCharacter,
  UnexpectedEnd,
  NameExpected,
  BadQualifiedName,
  SpaceExpected,
  EqualsExpected,
  QuoteExpected,
  TagEndExpected,
  LessThanInValue,
  RepeatedAttribute,
  MismatchedEndTag,
  StrayEndTag,
  SecondRoot,
  TextOutsideRoot,
  CdataEndInText,
  HyphensInComment,
  UnknownMarkup,
  MisplacedDoctype,
  MisplacedDeclaration,
  BadTarget,
  BadReference,
  IllegalCharacterReference,
  UnbalancedEntity,
  UnboundPrefix,
  ReservedNamespace,
  EmptyNamespace,
  RelativeNamespace,
  DepthLimit,
  AttributesLimit,
  NamespacesLimit,
  TagBytesLimit,
  WorkBytesLimit,
  OutOfMemory,
}

/** The records that the host reads, as indexes of 32-bit words. `assembly/layout.ts` asserts each of them. */
export enum SpanWord {
  Start,
  Length,
}

export enum ElementWord {
  Name = 0,
  Binding = 3,
  FirstBinding = 4,
}

export enum AttributeWord {
  Name = 0,
  Binding = 3,
  Value = 4,
  Flags = 6,
}

export enum BindingWord {
  Prefix = 0,
  Uri = 2,
  Serial = 4,
}

export enum XmlAttributeWord {
  LocalName = 0,
  Value = 2,
  Depth = 4,
}

export enum AttributeFlag {
  /** The value holds something that must be normalized on the way in or escaped on the way out. */
  Special = 1,
  /** The value refers to an entity of the DTD, and stands as it was written. */
  Unexpanded = 2,
  /** `xmlns` or `xmlns:*`. */
  Declaration = 4,
  /** Written as `name="value"`: with no other flag, that is its canonical form. */
  Verbatim = 8,
}

/** The two bindings that every document starts with: no prefix to no namespace, and `xml`. */
export const NO_NAMESPACE = 0;
export const XML_NAMESPACE = 1;
export const BUILT_IN_BINDINGS = 2;

// A batch is two runs of UTF-16 code units: its text, and its tokens. In a token, a count takes two units and a large
// count three, the lowest first. A string is a count and that many units. A symbol is one unit, its id, and after
// `NO_SYMBOL` a string. Every token begins with its `Token` and the length of the text that precedes it.
//
//   Start        of events: line and column as large counts. Of a tree: its offset in the markup, and its ordinal.
//                Then its name, the counts of its declarations and attributes, a prefix and a URI as symbols for each
//                declaration, and a symbol and a string for each attribute
//   End          of a tree: the offset after it in the markup, and the offset of its start token
//   Comment      of events: one unit that says whether the piece is the last, and a string
//   Instruction  the same, with the target as a symbol before the string

export const NO_SYMBOL = 0;

/** The fields of a tree's tokens, as offsets in units. An end token has nothing from `Rest` on. */
export enum TreeField {
  Text = 1,
  Markup = 3,
  /** Of a start token its ordinal, and of an end token the offset of its start token. */
  Link = 5,
  Rest = 7,
}

/** A mark of where a record begins or ends, as indexes of 64-bit floats. */
export enum MarkField {
  Tokens,
  Text,
  Markup,
  Index,
  Line,
  Column,
  Count,
}
