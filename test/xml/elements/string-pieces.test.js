import t from 'tap';
import { StringPieces } from '../../../dist/modules/xml/elements/string-pieces.js';

t.test('a part may begin and end anywhere', async (t) => {
  const pieces = new StringPieces();
  for (const piece of ['abc', '', 'de', 'fghi', 'j']) pieces.append(piece);
  const parts = [pieces.take(0, 0), pieces.take(1, 3), pieces.take(3, 4), pieces.take(4, 9), pieces.take(9, 10)];
  t.strictSame(parts, ['', 'bc', 'd', 'efghi', 'j']);
});

t.test('many pieces are dropped in one move', async (t) => {
  const pieces = new StringPieces();
  for (let count = 0; count < 1000; count++) pieces.append('x');
  const { shift, splice } = Array.prototype;
  let moves = 0;
  const counting = (method) =>
    function (...args) {
      moves++;
      return method.apply(this, args);
    };
  Object.assign(Array.prototype, { shift: counting(shift), splice: counting(splice) });
  const last = pieces.take(999, 1000);
  Object.assign(Array.prototype, { shift, splice });
  t.strictSame([last, moves], ['x', 1]);
});
