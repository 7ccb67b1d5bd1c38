// Who signed what is decided on these sets, so each is held against a plain list, for every set of five elements.
import t from 'tap';
import { IndexRanges } from '../../../dist/modules/signature/digest/index-ranges.js';

const INDEXES = [1, 2, 3, 4, 5];
const SETS = Array.from({ length: 2 ** INDEXES.length }, (_, bits) =>
  INDEXES.filter((index) => (bits >> (index - 1)) & 1),
);

/** As a pass notes it: each element goes out at its end, and the next may come in at the same place. */
function rangesOf(set) {
  const ranges = new IndexRanges();
  for (const index of INDEXES) {
    ranges.setFrom(index, set.includes(index));
    ranges.setFrom(index + 1, false);
  }
  return ranges;
}

t.test('one set contains another if it has each of its elements', async (t) => {
  const wrong = SETS.flatMap((outer) =>
    SETS.filter((inner) => rangesOf(outer).contains(rangesOf(inner)) !== inner.every((index) => outer.includes(index))),
  );
  t.same(wrong, []);
});

t.test('the rank of an element is its place in the set', async (t) => {
  t.same(
    SETS.map((set) => rangesOf(set).ranksOf(set)),
    SETS.map((set) => set.map((_, place) => place + 1)),
  );
});
