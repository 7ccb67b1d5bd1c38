import t from 'tap';
import xpath from 'xpath';
import { digestedText } from '../../support/signing.js';

t.test('a large node-set holds each node once, and the library is left as it was', async (t) => {
  const { add } = xpath.XNodeSet.prototype;
  const document = `<r>${'<a><b/><b/></a>'.repeat(100)}</r>`;
  const filter = [{ intersect: '(//b/.. | //a)[last() = 100 and position() > 98]' }];
  t.equal(await digestedText(document, [{ filter }], { allow: ['xpath'] }), '<a><b></b><b></b></a>'.repeat(2));
  t.equal(xpath.XNodeSet.prototype.add, add);
});
