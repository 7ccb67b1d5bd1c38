// Events and records as event mode sees them, token by token. It uses neither batches nor the fast path, so it is their measure.
import { Job } from '../../dist/modules/base/job.js';
import { Token } from '../../dist/modules/xml/kernel/protocol.js';
import { Reader } from '../../dist/modules/xml/reader/reader.js';

function eventAt(reader, token) {
  if (token === Token.Text) return { type: 'text', text: reader.piece };
  if (token === Token.Comment) return { type: 'comment', text: reader.piece, last: reader.isLastPiece };
  if (token === Token.Instruction)
    return { type: 'instruction', target: reader.target, text: reader.piece, last: reader.isLastPiece };
  const { name, prefix, localName, namespaceURI, attributes, declarations } = reader.element;
  const names = { name, prefix, localName, namespaceURI };
  if (token === Token.End) return { type: 'end', ...names };
  return { type: 'start', ...names, attributes, namespaces: declarations, position: reader.position };
}

export async function* eventsOneByOne(document, options) {
  const job = new Job(options);
  const reader = new Reader(job, typeof document === 'string' ? 'string' : 'document');
  const bytes = Buffer.from(document);
  job.countInput(bytes.length);
  try {
    for await (const _ of reader.read([bytes]))
      for (let token; (token = reader.nextEvent()) !== undefined;) yield eventAt(reader, token);
  } finally {
    reader.close();
  }
}

/** Where text is cut into pieces is not defined, so this joins them. */
export async function joined(events) {
  const all = [];
  for await (const event of events) {
    const last = all.at(-1);
    const continues = last?.type === event.type && (event.type === 'text' || last.last === false);
    if (continues) Object.assign(last, event, { text: last.text + event.text });
    else all.push({ ...event });
  }
  return all;
}

const keyOf = ({ namespaceURI, localName }) => Buffer.from(`${namespaceURI}\0${localName}`);
const canonically = (a, b) => Buffer.compare(keyOf(a), keyOf(b));

/** The elements for which `matches(element, parent)` holds, as `JSON.parse(JSON.stringify(record))` should give them. */
export function treesOf(events, matches) {
  const [found, open] = [[], []];
  for (const { type, text, name, prefix, localName, namespaceURI, attributes } of events) {
    const content = open.at(-1)?.content;
    if (type === 'start') {
      const element = {
        name,
        prefix,
        localName,
        namespaceURI,
        attributes: attributes.toSorted(canonically),
        content: [],
      };
      if (matches(element, open.at(-1))) found.push(element);
      content?.push(element);
      open.push(element);
    } else if (type === 'end') open.pop();
    else if (type === 'text') content.push(typeof content.at(-1) === 'string' ? content.pop() + text : text);
  }
  return found;
}

export const asJson = (value) => JSON.parse(JSON.stringify(value));
