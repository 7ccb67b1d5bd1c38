import t from 'tap';
import { XmlSealError } from '../../../dist/modules/index.js';
import { assertionIn, consumed, issued, NAME, unsigned } from '../../support/saml.js';

const VALUES = { nameId: NAME, attributes: { 'urn:a/role': ['one', '<two>'] } };
const valuesOf = ({ nameId, attributes }) => ({ nameId, attributes: { ...attributes } });

/** Every way to put `inserted` between two tags. */
function* everywhere(xml, inserted) {
  for (const { index } of xml.matchAll(/(?<=>)(?=<)/g)) yield xml.slice(0, index) + inserted + xml.slice(index);
}

t.test('wherever the signed part is moved, copied or nested, it is refused or gives the signed values', async (t) => {
  const outcomes = { refused: 0, exact: 0 };
  for (const signed of ['assertion', 'response', 'both']) {
    const xml = await issued({ signed });
    const real = assertionIn(xml);
    const evil = real.replace(NAME, 'root');
    const forgeries = [evil, unsigned(evil), evil.replace(' ID="', '$&x'), unsigned(evil).replace(' ID="', '$&x')];
    const evilResponse = xml.replace(real, unsigned(evil)).replace(' ID="', '$&x');
    const variants = [
      ...[real, ...forgeries].flatMap((twin) => [...everywhere(xml, twin)]),
      ...everywhere(xml.replace(real, ''), real),
      ...forgeries.flatMap((forged) =>
        [real, `<ds:Object xmlns:ds="http://www.w3.org/2000/09/xmldsig#">${real}</ds:Object>`].flatMap((hidden) => [
          ...everywhere(xml.replace(real, forged), hidden),
        ]),
      ),
      ...[evilResponse, unsigned(evilResponse)].flatMap((outer) => [...everywhere(outer, xml)]),
    ];
    for (const variant of variants) {
      const result = await consumed(variant).catch((error) => error);
      if (result instanceof XmlSealError) outcomes.refused++;
      else if (JSON.stringify(valuesOf(result)) === JSON.stringify(VALUES)) outcomes.exact++;
      else t.fail('neither', { variant, result });
    }
  }
  t.ok(outcomes.refused > 2000 && outcomes.exact > 0, JSON.stringify(outcomes));
  const beside = await issued({ signed: 'assertion' });
  await t.rejects(consumed(beside.replace('</samlp:Response>', `${unsigned(assertionIn(beside))}$&`)), {
    code: 'ERR_NOT_COVERED',
  });
});
