import t from 'tap';
import { canonicalize } from '../../dist/modules/index.js';
import { fuzz } from './checked.js';
import { bytesOf, mutate } from './mutate.js';
import { checkReading } from './reading.js';
import { DTD, WITH_SUBSETS } from './xml-format.js';

const EXTERNAL = {
  document: '<!DOCTYPE r PUBLIC "-//r" "subset" [<!NOTATION n SYSTEM "n"><!ENTITY u SYSTEM "u" NDATA n>]><r>&e;&f;</r>',
  subset:
    '<!ENTITY % p "INCLUDE"><!ENTITY % q "CDATA"><![%p;[<!ATTLIST r a %q; "1"><![IGNORE[<![ x ]]>]]>]]><!ENTITY f "(%q;)"><!ENTITY e SYSTEM "entity">',
  entity: '<?xml encoding="ISO-8859-1"?>\xe9\r\n<a b="&f;">&f;</a>',
};
const DONORS = [...WITH_SUBSETS, ...Object.values(EXTERNAL)];

t.test('an entity that begins with ">" is read within its own block', async (t) => {
  const document = '<!DOCTYPE r [<!ENTITY e ">"><!ENTITY f "]>">]><r>]]&e;]&f;</r>';
  t.equal(await canonicalize(document, { allow: ['dtd'] }).text(), '<r>]]&gt;]]&gt;</r>');
});

fuzz(t, 'a mutated DTD is read one way, or refused', {
  runs: 150,
  generate(random) {
    const files = random.oneIn(3) ? EXTERNAL : { document: random.pick(WITH_SUBSETS) };
    const name = random.pick(Object.keys(files));
    return { ...files, [name]: mutate(files[name], random, DTD, DONORS) };
  },
  check(files, random) {
    const resolve = (uri) => (Object.hasOwn(files, uri) ? bytesOf(files[uri]) : undefined);
    return checkReading(bytesOf(files.document), random, { allow: ['dtd'], resolve });
  },
});
