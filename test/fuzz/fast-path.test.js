import { deepStrictEqual } from 'node:assert/strict';
import { createHash } from 'node:crypto';
import t from 'tap';
import { Job } from '../../dist/modules/base/job.js';
import { events, records } from '../../dist/modules/index.js';
import { Form } from '../../dist/modules/xml/kernel/protocol.js';
import { Walk } from '../../dist/modules/xml/reader/walk.js';
import { asJson, eventsOneByOne, joined, treesOf } from '../support/event-mode.js';
import { inChunks, toArray } from '../support/streams.js';
import { fuzz, outcomeOf } from './checked.js';
import { IDS, mutatedFeed, NAMES } from './feeds.js';
import { bytesOf } from './mutate.js';
import { Random } from './random.js';
import { checkReading } from './reading.js';

const FORMS = [Form.Exclusive, Form.Exclusive, Form.Inclusive, Form.Fragment];
/** Once this many writers are open, the next gets a small buffer. */
const LARGE_BUFFERS = 4;

const ignore = () => {};

/** A host that changes what is written and watched as it goes. All that it can observe is in `log`. */
class Host {
  log = [];
  #outputs = [];
  #names = new Set();
  #ids = new Set();
  #depth = 0;

  constructor(walk, random) {
    Object.assign(this, { walk, reader: walk.reader, random });
    if (random.oneIn(2)) for (let n = 0; n < LARGE_BUFFERS; n++) this.reader.openWriter(Form.Text, false, [], ignore);
    if (!random.oneIn(4)) this.#open().setActive(true);
    this.#watchName('stop');
    if (random.oneIn(2)) this.#watchId();
    this.watchesIds = random.oneIn(2);
    if (this.watchesIds) this.reader.watchIdAttribute('id');
    walk.visit((element) => this.#visit(element));
    walk.onDocumentEnd(() => this.#noteOutputs());
  }

  #open() {
    const { random } = this;
    const hash = createHash('sha256');
    const prefixes = random.pick([[], [], ['b', '']]);
    const writer = this.reader.openWriter(random.pick(FORMS), random.oneIn(2), prefixes, (part) => hash.update(part));
    this.#outputs.push({ writer, hash });
    return writer;
  }

  #watchName(name) {
    this.#names.add(name);
    this.reader.watchName(name);
  }

  #watchId() {
    const id = this.random.pick(IDS);
    this.#ids.add(id);
    this.reader.watchId(id);
  }

  #noteOutputs() {
    for (const { writer, hash } of this.#outputs) {
      writer.flush();
      this.log.push(hash.copy().digest('base64'));
    }
  }

  #note({ index, name, namespaceURI, path }) {
    const { tokenStart, tokenEnd, elementCount, position } = this.reader;
    this.log.push(JSON.stringify([index, name, namespaceURI, path, tokenStart, tokenEnd, elementCount, position]));
  }

  #toggle(writer) {
    const wasActive = writer.isActive;
    writer.setActive(!wasActive);
    if (!wasActive) writer.markApex('');
    this.walk.onEnd(() => writer.setActive(wasActive));
  }

  /** The filters are seeded, so the stops that nobody asked for differ from one reading to the next. */
  #isWanted({ depth, localName, attributes }) {
    const hasId = attributes.some(({ localName, value }) => localName === 'id' && this.#ids.has(value.trim()));
    return depth <= this.#depth || this.#names.has(localName) || (this.watchesIds && hasId);
  }

  #visit(element) {
    if (!this.#isWanted(element)) return;
    const { random, reader, walk } = this;
    this.#note(element);
    if (random.oneIn(2)) walk.onEnd(() => this.#note(element));
    if (random.oneIn(8)) this.#noteOutputs();
    if (random.oneIn(8)) this.#watchId();
    if (random.oneIn(16)) this.#watchName(random.pick(NAMES).replace(/.:/, ''));
    if (random.oneIn(16)) {
      this.watchesIds = true;
      reader.watchIdAttribute('id');
    }
    if (random.oneIn(6)) {
      const [before, restore] = [this.#depth, reader.watchChildren()];
      this.#depth = Math.max(before, element.depth + 1);
      walk.onEnd(() => {
        this.#depth = before;
        restore();
      });
    }
    if (this.#outputs.length > 0 && random.oneIn(3)) this.#toggle(this.#outputs[0].writer);
    if (this.#outputs.length > 0 && this.#outputs.length < 8 && random.oneIn(4)) {
      const writer = this.#open();
      walk.onEnd(() => writer.close());
      this.#toggle(writer);
    }
  }
}

/** While a writer of text is active, the kernel does not take its fast path. */
async function observed(source, label, limits, takesShortCut) {
  const walk = new Walk(new Job({ allow: ['dtd'], limits }));
  try {
    const { log } = new Host(walk, new Random(label));
    walk.reader.openWriter(Form.Text, false, [], ignore).setActive(!takesShortCut);
    const { refusal } = await outcomeOf(async () => {
      for await (const _ of walk.over(source));
    });
    return { log, refusal, elementCount: walk.reader.elementCount };
  } finally {
    walk.close();
  }
}

fuzz(t, 'a host sees the same of a mutated feed with the fast path as without', {
  runs: 100,
  generate: mutatedFeed,
  async check(text, random) {
    const [bytes, label, sizes] = [bytesOf(text), String(random.below(2 ** 32)), random.chunkSizes(text)];
    const limits = random.oneIn(3) ? random.pick([{ depth: 7 }, { tagBytes: 1000 }]) : {};
    const isWhole = random.oneIn(2);
    const source = () => (isWhole ? [bytes] : inChunks(bytes, ...sizes));
    const expected = await observed(source(), label, limits, false);
    deepStrictEqual(await observed(source(), label, limits, true), expected);
    return !expected.refusal;
  },
});

fuzz(t, 'a mutated feed is read one way, or refused', {
  runs: 15,
  generate: mutatedFeed,
  check: (text, random) => checkReading(bytesOf(text), random, { allow: ['dtd'] }),
});

fuzz(t, 'batches give what event mode sees of a mutated feed', {
  runs: 40,
  generate: mutatedFeed,
  async check(text, random) {
    const [bytes, sizes, name] = [bytesOf(text), random.chunkSizes(text), random.pick(NAMES).replace(/.:/, '')];
    const options = { allow: ['dtd'] };
    const { value, refusal } = await outcomeOf(() => joined(eventsOneByOne(bytes, options)));
    const asEvents = await outcomeOf(() => joined(events(inChunks(bytes, ...sizes), options)));
    const asRecords = await outcomeOf(async () =>
      asJson(await toArray(records(inChunks(bytes, ...sizes), name, options))),
    );
    deepStrictEqual([asEvents.refusal, asRecords.refusal], [refusal, refusal]);
    deepStrictEqual(asEvents.value, value);
    deepStrictEqual(asRecords.value, value && treesOf(value, ({ localName }) => localName === name));
    return !refusal;
  },
});
