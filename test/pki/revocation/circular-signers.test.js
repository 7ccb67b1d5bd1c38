import t from 'tap';
import { crlSigner } from '../../support/crl-cases.js';
import { answer, authority, certificate, crl, ocspResponse, unknown, VALID, verdictOn } from '../../support/x509.js';

t.test('a signer of lists is judged again once the signer that it rested on has been refused', async (t) => {
  const root = authority('root');
  const upper = authority('upper', root);
  const lower = authority('lower', upper);
  // Each of these two is covered by the list of the other.
  const [forUpper, forLower] = [crlSigner('upper', lower), crlSigner('lower', upper)];
  const whereSignerIs = (status) =>
    verdictOn(certificate('leaf', lower), {
      trust: [root],
      cert: [upper, lower, forUpper, forLower],
      crl: [crl(forUpper), crl(forLower)],
      ocsp: [ocspResponse(upper, [answer(lower, 'good')]), ocspResponse(lower, [answer(forUpper, status)])],
    });
  t.match(await whereSignerIs('good'), VALID);
  t.match(await whereSignerIs('revoked'), unknown('CN=leaf.*not accepted'));
});
