// The kernel's memory, whole:
//
//   0            holds nothing, so that 0 can mean "none"; copying an empty span may touch its first vector
//   STATE        the fixed records and tables below; all zero in a fresh kernel
//   STATE_END    constants of the compiler (its memoryBase); loading the last literal may overshoot into the heap
//   __heap_base  blocks from heap.ts: the window, the stacks, the writers and the templates
//
// Every block is followed by SLACK spare bytes, so a load or store of two vectors may overshoot the end of any span.
import { AttributeWord, BindingWord, ElementWord, Form, MarkField, Token, XmlAttributeWord } from '../protocol';

export const SLACK: u32 = 64;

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

export const MAX_TEMPLATE_VALUES: u32 = 24;

/** What a tag has before one of its values, or after its last, as it is read. Its text follows it in memory. */
@unmanaged
export class ReadSegment {
  /** See `templateKey`. */
  key: u64;
  length: u32;
  /** The next of the segments that may stand here, and the first of those that may follow this one's value. */
  alternative: ReadSegment;
  next: ReadSegment;
  /** Only where the segment ends its tag. */
  template: TagTemplate;
  /** Of the attribute whose value follows: its local name if it is in `xml:*`, its symbol, and its quote. */
  xmlName: usize;
  xmlNameLength: u32;
  symbol: u16;
  quote: u8;
  isId: bool;
  /** The value is also read, and not only written, so a reference in it would have to be replaced. */
  isRead: bool;
}

/** A value of the tag at hand, in the window, and the segment before it. */
@unmanaged
export class TemplateValue {
  start: usize;
  length: u32;
  segment: ReadSegment;
}

/** What is written before a value, or after the last. */
@unmanaged
export class WrittenSegment {
  text: usize;
  length: u32;
  value: TemplateValue;
}

/** A namespace that a tag makes a writer declare. */
@unmanaged
export class TemplateRendering {
  writer: Writer;
  prefixId: u32;
  uriId: u32;
}

/** A namespace that a tag declares. Its URI is a part of the template, and no value. */
@unmanaged
export class TemplateDeclaration {
  prefix: usize;
  prefixLength: u32;
  uri: usize;
  uriLength: u32;
}

/** What becomes of a start tag. Its written segments follow it in memory. */
@unmanaged
export class TagTemplate {
  /** That of the element, once its tag has been written. */
  scope: u64;
  /** The first segment of the tag that came next last time. */
  successor: ReadSegment;
  valueCount: u32;
  writtenLength: u32;
  renderings: usize;
  renderingCount: u32;
  xmlAttributeCount: u32;
  nameLength: u32;
  prefixLength: u32;
  binding: u32;
  bindingCount: u32;
  declarations: usize;
  declarationCount: u32;
  /** For the batch: the fields of its token that never vary, and its `kindOf`. */
  fixed: usize;
  fixedLength: u32;
  kind: u32;
  /** It is watched, and so can be passed only as the next record of a run. */
  isRecord: bool;
  isEmptyTag: bool;
}

@unmanaged
export class Templates {
  /** The hash table, once there is one, and the first free byte of the room that follows it. */
  roots: usize;
  free: usize;
  /** The template that was used last. */
  last: TagTemplate;
  /** `elementCount` when the table was last emptied. */
  since: u64;
}

/** One namespace that is declared, in the input or by a writer, and the scope that this led to. */
@unmanaged
export class ScopeStep {
  from: u64;
  to: u64;
  /** `elementCount` when it was taken. */
  index: u64;
  writer: usize;
  prefix: u32;
  uri: u32;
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

/** An interned string. Its bytes are in `symbolText`. */
@unmanaged
export class Symbol {
  text: u32;
  length: u32;
}

@unmanaged
export class Batch {
  isActive: bool;
  /** It is for events, and so gets positions, comments and instructions. Otherwise it is for records. */
  isOfEvents: bool;
  isInRecord: bool;
  /** Of a run of records: their depth, or 0; the kind that continues it, or 0; and the writer of their markup. */
  recordDepth: u32;
  recordKind: u32;
  markup: Writer;
  /** How many bytes of each stack the host has taken. */
  takenTokens: u64;
  takenText: u64;
  /** Of the last start token: its offset in its record, and the part of `batchTokens` from its name to its attributes. */
  lastStartToken: u32;
  fixedStart: u32;
  fixedEnd: u32;
  /** Where the open record begins. */
  firstIndex: u64;
  firstToken: u64;
  firstText: u64;
  firstMarkup: u64;
}

/** Where a record begins or ends, counted from the start of the document. Only a beginning has the last three. */
@unmanaged
export class RecordMark {
  tokens: f64;
  text: f64;
  markup: f64;
  index: f64;
  line: f64;
  column: f64;
}

export enum Section {
  Content,
  Cdata,
  Comment,
  Instruction,
  /** Between an instruction's target and its data. */
  InstructionSpace,
  /** The XML declaration, which the host's decoder has already checked. */
  Declaration,
}

@unmanaged
export class Input {
  cursor: usize;
  /** A zero byte stands here. No scan passes one, so none needs to watch for the end. */
  end: usize;
  tokenStart: usize;
  isFinal: bool;
  inEntity: bool;
  /** The depth at which the current entity began. */
  floor: u32;
  /** The document offset of the window's first byte. */
  discarded: u64;
}

@unmanaged
export class Location {
  /** Lines and columns have been counted up to this document offset. */
  offset: u64;
  line: u64;
  column: u64;
}

@unmanaged
export class Parser {
  section: Section;
  depth: u32;
  top: Element;
  /** The token at which the kernel stopped, where it has work left for the next run. */
  stop: Token;
  /** Event mode: report every token. */
  isEventMode: bool;
  mustPause: bool;
  isEmptyTag: bool;
  sawRoot: bool;
  allowsRoots: bool;
  sawDoctype: bool;
  hasAttributeLists: bool;
  watchesIds: bool;
  watchedDepth: u32;
  /** Of the name scanned last. */
  prefixLength: u32;
  /** The character of the reference read last. */
  referenced: u32;
  /** The flags of all attributes of the current tag. */
  attributeFlags: u32;
  prefixCount: u32;
  bindingSerial: u32;
  hashSeed: u32;
  activeWriters: usize;
  freeWriters: usize;
  writerCount: u32;
  deliveredSincePause: u32;
  heapSize: u32;
  elementCount: u64;
  work: u64;
  lastScope: u64;
  /** `elementCount` when the host last changed what is written or watched. No older template is valid. */
  changedAt: u64;
}

@unmanaged
export class Limits {
  depth: u32;
  attributes: u32;
  namespaces: u32;
  tagBytes: u32;
  work: u64;
}

const STATE: usize = 1024;
const RECORD: usize = 128;
export const input = changetype<Input>(STATE);
export const location = changetype<Location>(STATE + RECORD);
export const parser = changetype<Parser>(STATE + 2 * RECORD);
export const limits = changetype<Limits>(STATE + 3 * RECORD);
export const batch = changetype<Batch>(STATE + 4 * RECORD);
export const templates = changetype<Templates>(STATE + 5 * RECORD);

const STACKS = STATE + 6 * RECORD;
const STACK: usize = 16;
export const window = changetype<Stack>(STACKS);
export const frames = changetype<Stack>(STACKS + STACK);
export const elements = changetype<Stack>(STACKS + 2 * STACK);
export const bindings = changetype<Stack>(STACKS + 3 * STACK);
export const xmlAttributes = changetype<Stack>(STACKS + 4 * STACK);
export const strings = changetype<Stack>(STACKS + 5 * STACK);
export const attributes = changetype<Stack>(STACKS + 6 * STACK);
/** Pointers to the current tag's attributes in canonical order, and to the bindings that a writer is about to render. */
export const sortedAttributes = changetype<Stack>(STACKS + 7 * STACK);
export const sortedBindings = changetype<Stack>(STACKS + 8 * STACK);
/** Normalized attribute values and strings from the host, until the next tag. */
export const scratch = changetype<Stack>(STACKS + 9 * STACK);
/** The characters of the current comment or instruction, and in event mode of the current text. */
export const piece = changetype<Stack>(STACKS + 10 * STACK);
/** The target of the current instruction. */
export const target = changetype<Stack>(STACKS + 11 * STACK);
/** What base64 has just been decoded to. */
export const decoded = changetype<Stack>(STACKS + 12 * STACK);
export const batchTokens = changetype<Stack>(STACKS + 13 * STACK);
export const batchText = changetype<Stack>(STACKS + 14 * STACK);
export const symbols = changetype<Stack>(STACKS + 15 * STACK);
export const symbolText = changetype<Stack>(STACKS + 16 * STACK);
export const recordMarks = changetype<Stack>(STACKS + 17 * STACK);

/** Room for one character on its way to the writers, and for the overshoot of copying it. */
export const CHARACTER = STACKS + 18 * STACK;

export const BUCKET_COUNT: u32 = 1024;
export const PREFIX_BUCKETS = STACKS + 22 * STACK;
export const URI_BUCKETS = PREFIX_BUCKETS + 4 * BUCKET_COUNT;
export const NAME_FILTER_SIZE: u32 = 1024;
export const NAME_FILTER = URI_BUCKETS + 4 * BUCKET_COUNT;
export const ID_FILTER_BITS: u32 = 131072;
export const ID_FILTER = NAME_FILTER + NAME_FILTER_SIZE;
export const SYMBOL_SLOT_COUNT: u32 = 4096;
export const SYMBOL_SLOTS = ID_FILTER + ID_FILTER_BITS / 8;
export const SCOPE_STEP_COUNT: u32 = 256;
export const SCOPE_STEPS = SYMBOL_SLOTS + 2 * SYMBOL_SLOT_COUNT;
const TEMPLATE_VALUES = SCOPE_STEPS + SCOPE_STEP_COUNT * offsetof<ScopeStep>();
export const STATE_END = TEMPLATE_VALUES + MAX_TEMPLATE_VALUES * offsetof<TemplateValue>();

export function valueAt(index: u32): TemplateValue {
  return changetype<TemplateValue>(TEMPLATE_VALUES + index * offsetof<TemplateValue>());
}

// Checked by the compiler: the host's view of these records, and the room that the fixed ones are given.
if (
  offsetof<Element>('name') != 4 * ElementWord.Name ||
  offsetof<Element>('binding') != 4 * ElementWord.Binding ||
  offsetof<Element>('firstBinding') != 4 * ElementWord.FirstBinding ||
  offsetof<Attribute>('name') != 4 * AttributeWord.Name ||
  offsetof<Attribute>('binding') != 4 * AttributeWord.Binding ||
  offsetof<Attribute>('value') != 4 * AttributeWord.Value ||
  offsetof<Attribute>('flags') != 4 * AttributeWord.Flags ||
  offsetof<Binding>('prefix') != 4 * BindingWord.Prefix ||
  offsetof<Binding>('uri') != 4 * BindingWord.Uri ||
  offsetof<Binding>('serial') != 4 * BindingWord.Serial ||
  offsetof<XmlAttribute>('localName') != 4 * XmlAttributeWord.LocalName ||
  offsetof<XmlAttribute>('value') != 4 * XmlAttributeWord.Value ||
  offsetof<XmlAttribute>('depth') != 4 * XmlAttributeWord.Depth ||
  offsetof<RecordMark>('text') != 8 * MarkField.Text ||
  offsetof<RecordMark>('markup') != 8 * MarkField.Markup ||
  offsetof<RecordMark>('index') != 8 * MarkField.Index ||
  offsetof<RecordMark>('line') != 8 * MarkField.Line ||
  offsetof<RecordMark>('column') != 8 * MarkField.Column ||
  offsetof<RecordMark>() != 8 * MarkField.Count ||
  offsetof<Parser>() > RECORD ||
  STATE_END > usize(ASC_MEMORY_BASE)
) {
  ERROR('layout.ts and protocol.ts disagree');
}
