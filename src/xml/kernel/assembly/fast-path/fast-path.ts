// The fast path of scan mode copies plain text, plain end tags and start tags that match a tag template, and passes over
// plain comments. It judges nothing. Whatever it does not recognize it leaves untouched, for the reader to accept or refuse.
import { batchEndTag, batchTemplate } from '../batch/batch';
import { NO_KIND } from '../batch/records';
import { byteAt, LESS_THAN, SLASH } from '../bytes';
import { TagTemplate } from './structures';
import { batch, elements, input, limits, parser, Section, strings, templates } from '../layout';
import { Element, Writer } from '../structures';
import { put, writerAt } from '../writer/writers';
import { endsAt, passText, putEndTag, putSpan, putTemplate, skipComment } from './copying';
import { matchTag, NO_MATCH } from './matching';
import { enter, hasRoomFor, leave } from './stack';
import { areTemplatesCurrent } from './tag-templates';

/** An end tag at this depth or less ends the run of records, which is for the reader to do. */
function deepestEndOfRun(): u32 {
  return batch.recordKind != NO_KIND ? batch.recordDepth - 1 : batch.recordDepth;
}

/** A watched tag is passed only as the next record of a run, and any other sibling of a record ends the run. */
function suitsRun(template: TagTemplate): bool {
  return parser.depth + 1 == batch.recordDepth ? template.kind == batch.recordKind : !template.isRecord;
}

/** `writes` and `batches` are constants, and the build makes a copy of this for each pair of them. */
function fastPathLoop(writer: Writer, writes: bool, batches: bool): void {
  const limit = writes ? writer.limit : 0;
  const minDepth = max<u32>(parser.watchedDepth, max<u32>(batches ? deepestEndOfRun() : 0, 1));
  const maxDepth = min(limits.depth, elements.capacity / u32(offsetof<Element>()));
  let from = input.cursor;
  let to = writes ? writer.cursor : 0;
  while (!batches || !parser.mustPause) {
    if (byteAt(from) != LESS_THAN) {
      const length = passText(from, to, limit, writes, batches);
      from += length;
      to += length;
      if (byteAt(from) != LESS_THAN) break;
    }

    if (byteAt(from + 1) == SLASH) {
      const top = parser.top;
      if (top.endIsWatched || parser.depth <= minDepth) break;
      if (!endsAt(from, strings.base + top.name, top.nameLength, to, limit, writes)) break;
      if (writes) to = putSpan(to, from, top.nameLength + 3);
      from += top.nameLength + 3;
      if (batches && writes) writer.cursor = to;
      if (batches) batchEndTag(parser.depth, top.token);
      leave(top);
      continue;
    }

    const end = matchTag(from);
    if (end == NO_MATCH) {
      const commentEnd = skipComment(from);
      if (commentEnd == NO_MATCH) break;
      from = commentEnd;
      continue;
    }

    const template = templates.last;
    const tagLength = u32(end - from);
    const name = from + 1;
    if (parser.depth >= maxDepth || tagLength > limits.tagBytes || !hasRoomFor(template, tagLength)) break;
    if (writes && to + template.writtenLength + template.nameLength + tagLength > limit) break;
    if (batches && !suitsRun(template)) break;
    parser.elementCount++;
    if (batches) {
      input.tokenStart = from;
      if (writes) writer.cursor = to;
      batchTemplate(template, tagLength);
    }
    if (writes) to = putTemplate(template, to);
    from = end;

    // Most elements hold only text, and need never be put on the stack.
    if (!template.isEmptyTag) {
      const length = passText(from, to, limit, writes, batches);
      from += length;
      to += length;
      if (!endsAt(from, name, template.nameLength, to, limit, writes)) {
        enter(template, name);
        continue;
      }
      from += template.nameLength + 3;
    }
    if (writes) to = putEndTag(to, name, template.nameLength);
    if (batches && writes) writer.cursor = to;
    if (batches) batchEndTag(parser.depth + 1, batch.lastStartToken);
  }
  input.cursor = from;
  if (writes) writer.cursor = to;
}

/** Text and end tags are alike in every canonical form, and a template is recorded only where its start tag is. */
function copyToOtherWriters(first: Writer, start: usize): void {
  for (let next = first.next; next != 0; next = writerAt(next).next) {
    const writer = writerAt(next);
    writer.cursor = put(writer, writer.cursor, start, u32(first.cursor - start));
  }
}

export function mayTakeFastPath(): bool {
  const isInContent = parser.section == Section.Content && parser.depth > 0 && !input.inEntity;
  return areTemplatesCurrent() && isInContent && !parser.isEventMode && parser.depth >= parser.watchedDepth;
}

function takeFastPathOfBatch(writer: Writer): void {
  if (parser.activeWriters == 0) fastPathLoop(writer, false, true);
  // The offsets in the tokens are those of the batch's own writer.
  else if (writer == batch.markup && writer.next == 0) fastPathLoop(writer, true, true);
}

/** Moves the cursor past all that the fast path recognizes and that fits the first writer's buffer. */
export function takeFastPath(): void {
  const writer = writerAt(parser.activeWriters);
  if (batch.isActive) {
    takeFastPathOfBatch(writer);
  } else if (parser.activeWriters == 0) {
    fastPathLoop(writer, false, false);
  } else {
    const start = writer.cursor;
    fastPathLoop(writer, true, false);
    if (writer.next != 0) copyToOtherWriters(writer, start);
  }
}
