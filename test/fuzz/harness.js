// SEED chooses the inputs. Each target tries a fixed number, or as many as fit in FUZZ_SECONDS. FUZZ_CASE tries one.
// FUZZ_TRACE prints each input before it is tried, for one that hangs or takes the process down.
import { writeSync } from 'node:fs';
import { XmlSealError } from '../../dist/modules/index.js';
import { SEED } from '../support/random-xml.js';
import { Random } from './random.js';

const SECONDS = Number(process.env.FUZZ_SECONDS ?? 0);
const ONLY_CASE = process.env.FUZZ_CASE;
const BATCH = 500;

/** Resolves to `{ value }`, or to `{ refusal }` for an XmlSealError. Any other error is a defect. */
export async function outcomeOf(work) {
  try {
    return { value: await work() };
  } catch (error) {
    if (!(error instanceof XmlSealError)) throw error;
    return { refusal: `${error.code}: ${error.message}` };
  }
}

function* cases(runs) {
  if (ONLY_CASE !== undefined) return yield Number(ONLY_CASE);
  const end = performance.now() + SECONDS * 1000;
  for (let index = 0; index < runs || performance.now() < end; index++) yield index;
}

/** Another program is asked about many inputs at once, since starting it costs far more than any of them. */
async function* trials(name, { runs, generate, consult }) {
  const batch = [];
  const answered = () => {
    const answers = consult?.(batch.map(({ input }) => input));
    return batch.splice(0).map((trial, index) => ({ ...trial, answer: answers?.[index] }));
  };
  for (const index of cases(runs)) {
    const random = new Random(`${SEED} ${name} ${index}`);
    batch.push({ index, random, input: await generate(random) });
    if (!consult || batch.length === BATCH) yield* answered();
  }
  yield* answered();
}

/** As JSON in ASCII, which shows every byte and can be pasted into a test. */
const shown = (input) =>
  JSON.stringify(input).replace(/[^ -~]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);

/**
 * `generate(random)` makes an input, and `consult(inputs)` may give an answer to each. `check(input, random, answer)`
 * throws at a wrong result, and resolves to whether the input was accepted. What turns up in `violations` fails it too.
 */
export function fuzz(t, name, { check, violations = [], ...source }) {
  const timeout = (SECONDS + 300) * 1000;
  t.setTimeout(2 * timeout);
  t.test(name, { timeout }, async (t) => {
    let [tried, accepted] = [0, 0];
    for await (const { index, random, input, answer } of trials(name, source)) {
      if (process.env.FUZZ_TRACE) writeSync(2, `SEED=${SEED} FUZZ_CASE=${index} ${shown(input)}\n`);
      try {
        if (await check(input, random, answer)) accepted++;
        if (violations.length > 0) throw violations[0];
        tried++;
      } catch (error) {
        const [cause = error] = violations.splice(0);
        t.comment(`input: ${shown(input)}\n${cause.stack}`);
        t.fail(`SEED=${SEED} FUZZ_CASE=${index}`, { diagnostic: false });
        return;
      }
    }
    // A target that only ever sees one outcome has stopped testing anything.
    t.ok(ONLY_CASE !== undefined || (accepted > 0 && accepted < tried), `${tried} inputs, ${accepted} accepted`);
  });
}
