// A caller who only awaits `reader.closed` holds no reference to the reader, which may then be collected.
import { getEventListeners } from 'node:events';
import { setTimeout } from 'node:timers/promises';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import t from 'tap';
import { sign, SignStream } from '../../../dist/modules/index.js';

setFlagsFromString('--expose-gc');
const collectGarbage = runInNewContext('gc');

const secret = Buffer.alloc(32, 1);
const FEED = Buffer.from(`<r>${'<a>xxxxxxxx</a>'.repeat(100_000)}</r>`);
const STREAMS = {
  'an output': (signal) => sign(FEED, { secret, signal }),
  'a stream pair': (signal) => ReadableStream.from([FEED]).pipeThrough(new SignStream({ secret, signal })),
};

async function readOnce(stream) {
  const reader = stream.getReader();
  await reader.read();
  return { outcome: reader.closed.catch((reason) => reason), reader: new WeakRef(reader) };
}

for (const [name, begin] of Object.entries(STREAMS)) {
  t.test(`${name} is freed, and an abort still rejects closed`, async (t) => {
    const controller = new AbortController();
    const { outcome, reader } = await readOnce(begin(controller.signal));
    for (let round = 0; round < 100 && reader.deref(); round++) {
      await setTimeout(20);
      collectGarbage();
    }
    t.equal(reader.deref(), undefined);
    controller.abort('enough');
    t.equal(await outcome, 'enough');
  });

  t.test(`closed of ${name} that is read to its end resolves, and leaves no listener`, async (t) => {
    const { signal } = new AbortController();
    const reader = begin(signal).getReader();
    const { closed } = reader;
    t.equal(reader.closed, closed);
    while (!(await reader.read()).done);
    t.equal(await closed, undefined);
    await setTimeout();
    t.same(getEventListeners(signal, 'abort'), []);
    reader.releaseLock();
    await t.rejects(reader.closed, TypeError);
  });
}
