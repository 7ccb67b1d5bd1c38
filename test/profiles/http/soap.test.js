import { text } from 'node:stream/consumers';
import t from 'tap';
import { soapMessageOf, wrapFetch, wrapHandler } from '../../../dist/modules/http.js';
import { CERT, KEY, RSA_CERT, RSA_KEY } from '../../support/documents.js';
import { listen, SERVERS } from '../../support/servers.js';
import { envelope, SOAP_12 } from '../../support/soap.js';

const POLICY = {
  soap: { secure: { key: KEY, to: RSA_CERT }, open: { from: CERT, key: RSA_KEY }, confirm: true },
  onError: () => {},
};
const WITH_ATTACHMENT = {
  method: 'POST',
  headers: { 'content-type': 'multipart/related; boundary=b' },
  body: `--b\r\n\r\n${envelope({ namespace: SOAP_12 })}\r\n--b\r\nContent-ID: <scan>\r\n\r\nbytes\r\n--b--`,
};

for (const [name, create] of Object.entries(SERVERS)) {
  t.test(`${name}: a SOAP policy opens and secures, and refuses with a fault`, async (t) => {
    const serve = async ({ body, type, verification }) => {
      const seen = [type, /bolts/.exec(await text(body)), await text(verification.attachments[0].content)];
      return { body: envelope({ body: seen.join() }) };
    };
    const url = await listen(await create(POLICY, serve), t);
    t.match(await (await wrapFetch(POLICY)(url, WITH_ATTACHMENT)).text(), 'application/soap+xml,bolts,bytes');
    const refused = await fetch(url, WITH_ATTACHMENT);
    t.match([refused.status, await refused.text()], [400, /wsse:FailedCheck/]);
  });
}

t.test('a multipart response has its attachments beside its envelope', async (t) => {
  const handle = wrapHandler(() => new Response(WITH_ATTACHMENT.body, WITH_ATTACHMENT), POLICY);
  const response = await wrapFetch(POLICY, (...args) => handle(new Request(...args)))('http://127.0.0.1/', {
    method: 'POST',
    body: envelope(),
  });
  t.match(await response.text(), 'bolts');
  t.equal(await text(soapMessageOf(response).attachments[0].content), 'bytes');
});
