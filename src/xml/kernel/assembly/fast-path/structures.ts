// The records of the fast path. `../layout.ts` says where they are.
import { Writer } from '../structures';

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
  /** The hash table, once there is one, and the first free byte and the size of the room that follows it. */
  roots: usize;
  free: usize;
  arenaBytes: u32;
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
