// The kernel's memory, whole:
//
//   0            holds nothing, so that 0 can mean "none"; copying an empty span may touch its first vector
//   STATE        the fixed records and tables below; all zero in a fresh kernel
//   STATE_END    constants of the compiler (its memoryBase); loading the last literal may overshoot into the heap
//   __heap_base  blocks from heap.ts: the window, the stacks, the writers and the templates
//
// Every block is followed by SLACK spare bytes, so a load or store of two vectors may overshoot the end of any span.
import { AttributeWord, BindingWord, ElementWord, MarkField, Token, XmlAttributeWord } from '../protocol';
import { Batch, RecordMark } from './batch/structures';
import { MAX_TEMPLATE_VALUES, ScopeStep, Templates, TemplateValue } from './fast-path/structures';
import { Attribute, Binding, Element, Stack, XmlAttribute } from './structures';

export const SLACK: u32 = 64;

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
