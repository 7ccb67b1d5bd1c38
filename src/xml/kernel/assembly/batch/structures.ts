// The records of the batch. `../layout.ts` says where they are.
import { Writer } from '../structures';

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
  /** Of a run of records: their depth, or 0; the kind that continues it; and the writer of their markup. */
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
