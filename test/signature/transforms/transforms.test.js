import { createHash, createHmac } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { pathToFileURL } from 'node:url';
import t from 'tap';
import { extractSigned } from '../../../dist/modules/index.js';
import { corpusPath, feedOf, SECRET } from '../../support/documents.js';
import { checked, digestedText, sealed, sha256 } from '../../support/signing.js';
import { asStream, countPasses, MIB, toArray } from '../../support/streams.js';

const DOCUMENT = '<r xmlns:u="urn:u"><a Id="a" k="1">one<!--c--></a><b><c>two</c></b></r>';
const EXCLUSIVE = { method: 'exc-c14n' };
const WHOLE = '<r><a Id="a" k="1">one</a><b><c>two</c></b></r>';
const through = (transforms, options) =>
  sealed(DOCUMENT, { references: [{ uri: '', transforms }], allow: ['xpath', 'xslt'], ...options });
const here = (name) =>
  `count(ancestor-or-self::${name} | here()/ancestor::${name}[1]) > count(ancestor-or-self::${name})`;
const sheet = (body, output = '<xsl:output method="text"/>') =>
  `<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">${output}<xsl:template match="/">${body}</xsl:template></xsl:stylesheet>`;

t.test('the ways to leave a signature out all stream, and cover the document', async (t) => {
  const ways = [
    { xpath: 'not(ancestor-or-self::ds:Signature)' },
    { xpath: "count(ancestor-or-self::*[local-name()='Signature']) = 0" },
    { xpath: here('ds:Signature') },
    { filter: [{ subtract: '/descendant::ds:Signature' }] },
    { filter: [{ subtract: 'here()/ancestor::ds:Signature[1]' }] },
  ];
  for (const way of ways) {
    t.equal(
      await extractSigned(await sealed(DOCUMENT, { references: [{ uri: '', transforms: [way, EXCLUSIVE] }] }), {
        secret: SECRET,
      }).text(),
      WHOLE,
    );
  }
});

t.test('here() can leave out another ancestor, streaming or not', async (t) => {
  const expected = '<r><a Id="a" k="1">one</a></r>';
  t.equal(await digestedText(DOCUMENT, [{ xpath: here('b') }, EXCLUSIVE], { place: 'in:c' }), expected);
  t.equal(
    await digestedText(DOCUMENT, [{ xpath: `${here('b')} and 1 = 1` }, EXCLUSIVE], { place: 'in:c', allow: ['xpath'] }),
    expected,
  );
  t.equal(await digestedText(DOCUMENT, [{ xpath: here('absent') }]), '');
});

t.test('a filtered stream is verified in one pass', async (t) => {
  const feed = await sealed(feedOf(MIB), {
    place: 'first',
    references: [{ uri: '', transforms: [{ xpath: 'not(ancestor-or-self::ds:Signature)' }] }],
  });
  t.equal(await countPasses((onProgress) => checked(asStream(feed), { onProgress })), 1);
});

t.test('a node-set that no transform renders is in C14N 1.0, and comments follow the URI', async (t) => {
  const withComments = [{ method: 'c14n', comments: true }];
  t.equal(await digestedText(DOCUMENT, [], { uri: '#a' }), '<a xmlns:u="urn:u" Id="a" k="1">one</a>');
  t.notMatch(await digestedText(DOCUMENT, withComments, { uri: '#a' }), '<!--c-->');
  t.match(await digestedText(DOCUMENT, withComments, { uri: "#xpointer(id('a'))" }), '<!--c-->');
  t.equal(await digestedText(DOCUMENT, [EXCLUSIVE], { uri: '#xmlns(p=urn:u)xpointer(//c | //p:none)' }), '<c>two</c>');
});

t.test('transforms chain through octets and back', async (t) => {
  t.equal(await digestedText(DOCUMENT, [EXCLUSIVE, 'enveloped']), WHOLE);
  t.equal(await digestedText(DOCUMENT, ['enveloped', EXCLUSIVE, { xpath: 'ancestor-or-self::c' }]), '<c>two</c>');
  const wrapped = `<r><w Id="w">${btoa('<x b="2" a="1"/>').replace(/..../, '$&\n<!-- --><i/>')}</w></r>`;
  t.equal(await digestedText(wrapped, ['base64', { method: 'c14n' }], { uri: '#w' }), '<x a="1" b="2"></x>');
  t.equal(await digestedText('<r/>', ['base64', 'base64'], { uri: 'u', resolve: () => btoa(btoa('twice')) }), 'twice');
  for (const text of ['QQ=', 'Q Q=x', 'QQ==QQ==', 'QU-D', 'QUé']) {
    await t.rejects(
      digestedText(`<r><w Id="w">${text}</w></r>`, ['base64'], { uri: '#w' }),
      { code: 'ERR_SYNTAX' },
      text,
    );
  }
  await t.rejects(through(Array(9).fill('enveloped')), { code: 'ERR_LIMIT', message: /transforms/ });
});

t.test('XPath on a tree has the namespace axis, id() and principal node types', async (t) => {
  const onTree = (xpath, uri) => digestedText(DOCUMENT, ['enveloped', { xpath }], { allow: ['xpath'], uri });
  t.equal(await onTree('self::*', '#a'), '<a></a>');
  t.equal(await onTree('count(. | ../namespace::u) = 1', '#a'), ' xmlns:u="urn:u"');
  t.equal(await onTree('count(id(//@Id) | ..) = 1 and self::text()'), 'one');
  await t.rejects(onTree('nonsense('), { code: 'ERR_SYNTAX' });
  await t.rejects(onTree('self::z:a'), { code: 'ERR_SYNTAX', message: /not declared/ });
  await t.rejects(onTree('unknown()'), { code: 'ERR_TRANSFORM' });
  await t.rejects(through([{ filter: [{ intersect: '1 + 1' }] }]), { code: 'ERR_TRANSFORM' });
});

t.test('an ID that XPath names must be unique', async (t) => {
  for (const intersect of ["id('a')", "id('a')[true()]"]) {
    const signed = await through([{ filter: [{ intersect }] }]);
    await t.rejects(checked(signed.replace('<b>', '<b id="a">'), { partial: true, allow: ['xpath'] }), {
      code: 'ERR_DUPLICATE_ID',
    });
  }
});

t.test('a filtered element is not wholly covered', async (t) => {
  const filters = [
    { xpath: 'not(ancestor-or-self::c)' },
    { xpath: 'not(parent::c and self::text())' },
    { filter: [{ subtract: '//c/text()' }] },
  ];
  for (const filter of filters) {
    const signed = await through(['enveloped', filter]);
    const allow = ['xpath'];
    await t.resolves(checked(signed, { allow, require: 'a' }));
    for (const require of [undefined, 'b', 'c'])
      await t.rejects(checked(signed, { allow, require }), { code: 'ERR_NOT_COVERED' });
    t.match((await checked(signed, { allow, partial: true })).signatures[0].references[0].covers, {
      kind: 'document',
      whole: false,
    });
  }
  await t.rejects(
    checked(await through(['enveloped', { xpath: "name() != 'k'" }]), { allow: ['xpath'], require: 'a' }),
    { code: 'ERR_NOT_COVERED' },
  );
  await t.rejects(checked(await through(['enveloped', EXCLUSIVE, filters[0]]), { require: 'c' }), {
    code: 'ERR_NOT_COVERED',
  });
  await t.resolves(
    checked(await through([{ xpath: 'not(ancestor-or-self::ds:Signature) and 1 = 1' }]), { allow: ['xpath'] }),
  );
});

t.test('a tree needs its allow value, and has a limit', async (t) => {
  const signed = await through(['enveloped', { xpath: 'self::text()' }]);
  await t.rejects(checked(signed, { partial: true }), { code: 'ERR_NOT_ALLOWED', message: /--allow xpath/ });
  await t.rejects(checked(signed, { partial: true, allow: ['xpath'], limits: { treeBytes: 100 } }), {
    code: 'ERR_LIMIT',
    message: /treeBytes/,
  });
});

t.test('XSLT needs its allow value, and covers only its output', async (t) => {
  const signed = await through(['enveloped', { xslt: sheet('<xsl:value-of select="//c"/>&lt;') }]);
  t.match(signed, sha256('two<'));
  await t.rejects(checked(signed, { partial: true }), { code: 'ERR_NOT_ALLOWED', message: /--allow xslt/ });
  await t.rejects(checked(signed, { allow: ['xslt'], require: 'c' }), { code: 'ERR_NOT_COVERED' });
  t.equal(
    await extractSigned(signed.replace('one', 'any'), { secret: SECRET, allow: ['xslt'], partial: true }).text(),
    'two<',
  );
  const latin1 = sheet('<o>é</o>', '<xsl:output encoding="ISO-8859-1"/>');
  t.equal(await digestedText(DOCUMENT, ['enveloped', { xslt: latin1 }, EXCLUSIVE], { allow: ['xslt'] }), '<o>é</o>');
  await t.rejects(through(['enveloped', { xslt: sheet('<xsl:apply-templates select="/"/>') }]), {
    message: /infinite template recursion/,
  });
  await t.rejects(through(['enveloped', { xslt: sheet('<xsl:value-of select="("/>') }]), { code: 'ERR_TRANSFORM' });
});

t.test('XSLT reaches neither files nor the network, and can be called off', async (t) => {
  let requests = 0;
  const server = createServer((_, response) => response.end(`<a>${++requests}</a>`)).listen(0, '127.0.0.1');
  t.teardown(() => server.close());
  await once(server, 'listening');
  for (const uri of [pathToFileURL(corpusPath('invoice.xml')), `http://127.0.0.1:${server.address().port}/`]) {
    await t.rejects(through(['enveloped', { xslt: sheet(`<xsl:value-of select="document('${uri}')"/>`) }]), {
      code: 'ERR_TRANSFORM',
      message: /may not load/,
    });
  }
  t.equal(requests, 0);
  const endless = sheet('<xsl:for-each select="//node()">'.repeat(14) + '</xsl:for-each>'.repeat(14));
  await t.rejects(through(['enveloped', { xslt: endless }], { signal: AbortSignal.timeout(1500) }), {
    name: 'TimeoutError',
  });
});

const mac = (bytes, key) => createHmac('sha512-256', key).update(bytes).digest();

t.test("a caller's own algorithms sign and verify, and run only after the value holds", async (t) => {
  const elements = [];
  const algorithms = {
    digests: { 'urn:digest': () => createHash('blake2s256') },
    signatures: {
      'urn:mac': {
        fits: (key) => key.type === 'secret',
        sign: mac,
        verify: async (bytes, key, value) => mac(bytes, key).equals(value),
      },
    },
    transforms: {
      'urn:upper': async (input, element) =>
        elements.push(element) &&
        Buffer.concat(await toArray(input))
          .toString()
          .toUpperCase(),
    },
  };
  const transforms = ['enveloped', EXCLUSIVE, { uri: 'urn:upper', parameters: '<locale xmlns="urn:p">en</locale>' }];
  const signed = await through(transforms, { algorithms, digest: 'urn:digest', algorithm: 'urn:mac' });
  t.match(signed, createHash('blake2s256').update(WHOLE.toUpperCase()).digest('base64'));
  t.match(elements.pop(), '<locale xmlns="urn:p">en</locale></ds:Transform>');
  await t.rejects(checked(signed.replace('>en<', '>fr<'), { algorithms, partial: true }), {
    code: 'ERR_SIGNATURE_INVALID',
  });
  t.strictSame(elements, []);
  await t.resolves(checked(signed, { algorithms, partial: true }));
  await t.rejects(checked(signed, { algorithms }), { code: 'ERR_NOT_COVERED' });
  await t.rejects(checked(signed, { partial: true }), { code: 'ERR_UNSUPPORTED' });
  const vague = { ...algorithms, signatures: { 'urn:mac': { fits: () => true, verify: () => 'yes' } } };
  await t.rejects(checked(signed, { algorithms: vague, partial: true }), { code: 'ERR_SIGNATURE_INVALID' });
  const builtIn = { digests: { 'http://www.w3.org/2001/04/xmlenc#sha256': () => createHash('md5') } };
  await t.rejects(checked(signed, { algorithms: builtIn }), { code: 'ERR_USAGE' });
});

t.test('accept narrows algorithms, transforms and URIs', async (t) => {
  const signed = await sealed(DOCUMENT);
  const accept = {
    signatures: ['hmac-sha256'],
    digests: ['sha256'],
    transforms: ['enveloped', 'exc-c14n'],
    uris: ['document'],
  };
  await t.resolves(checked(signed, { accept }));
  for (const narrower of [
    { signatures: ['rsa-sha256'] },
    { digests: ['sha512'] },
    { transforms: ['exc-c14n'] },
    { transforms: ['enveloped'] },
    { uris: ['id'] },
  ]) {
    await t.rejects(checked(signed, { accept: { ...accept, ...narrower } }), { code: 'ERR_NOT_ALLOWED' });
  }
  await t.rejects(checked(signed, { accept: { digests: ['sha257'] } }), { code: 'ERR_USAGE' });
});

t.test('a relative namespace URI on an output element is refused, streaming or on a tree', async (t) => {
  for (const onTree of ['', ' and 1 = 1']) {
    const digested = (document) =>
      digestedText(document, [{ xpath: `ancestor-or-self::a${onTree}` }, EXCLUSIVE], { allow: ['xpath'] });
    const refusal = { code: 'ERR_UNSUPPORTED', message: /relative namespace URI "x"/ };
    await t.rejects(digested('<r><a xmlns:p="x"/></r>'), refusal);
    await t.rejects(digested('<r><b xmlns:p="x"><a xmlns:p="x"/></b></r>'), refusal);
    t.equal(await digested('<r><b xmlns:p="x"><a xmlns=""/></b></r>'), '<a></a>');
  }
});
