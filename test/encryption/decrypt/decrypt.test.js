import { constants, generateKeyPairSync, publicEncrypt, randomBytes } from 'node:crypto';
import { readdirSync } from 'node:fs';
import t from 'tap';
import { decrypt } from '../../../dist/modules/index.js';
import { DSIG, RSA_CERT, RSA_KEY, XMLENC } from '../../support/documents.js';
import { AES_KEY, cbc, encryptedData, encryptedKey, flipped, gcm } from '../../support/encryption.js';
import { asStream, inChunks, MIB, openFileCount, readUntilError, scratchFolder } from '../../support/streams.js';

const opened = (source, options) => decrypt(source, { secret: AES_KEY, ...options }).text();
const sealed = (plaintext, details) => encryptedData(gcm(plaintext), details);
const inCbc = (padded) => encryptedData(cbc(padded), { algorithm: `${XMLENC}aes256-cbc` });
const OTHER_RSA = generateKeyPairSync('rsa', { modulusLength: 2048 });

t.test('plaintext takes the place of its element, and all else stays byte for byte', async (t) => {
  const around = (a, b) => `\ufeff<?xml version='1.0'?>\r\n<!--c--><r  xmlns:p='u'>&#65;${a}<x\n/>${b}</r>\n<?pi?>`;
  const document = around(sealed('<p:a b="é"/>'), sealed('text<b/>&amp;', { type: 'Content' }));
  for (const size of [1, 5, 64, 65536]) {
    for (const options of [{}, { release: 'early' }, { others: 'keep' }]) {
      const bytes = await decrypt(inChunks(document, size), { secret: AES_KEY, ...options }).bytes();
      t.equal(Buffer.from(bytes).toString(), around('<p:a b="é"/>', 'text<b/>&amp;'));
    }
  }
  t.equal(await opened(`<r>${sealed('', { type: 'Content' })}</r>`), '<r></r>');
  t.equal(await opened(`<r>${sealed('\ufeff<?xml version="1.0"?><a/>')}</r>`), '<r><a/></r>');
});

t.test('a root without a type gives its octets alone', async (t) => {
  for (const octets of [Buffer.alloc(0), Buffer.from('<'), randomBytes(700_001)]) {
    const document = `<?xml version="1.0"?><!--c-->${sealed(octets, { type: '' })}\n<!--d-->`;
    for (const release of ['verified', 'early'])
      t.ok(octets.equals(await decrypt(asStream(document), { secret: AES_KEY, release }).bytes()));
  }
});

t.test("plaintext is written in the document's encoding", async (t) => {
  const declared = (name, content) => `<?xml version="1.0" encoding="${name}"?><r>é${content}</r>`;
  const data = sealed('<é a="東">é東<![CDATA[東]]></é>');
  const bytesOf = async (document) => Buffer.from(await decrypt(document, { secret: AES_KEY }).bytes());
  t.equal(
    (await bytesOf(Buffer.from(declared('ISO-8859-1', data), 'latin1'))).toString('latin1'),
    declared('ISO-8859-1', '<é a="&#26481;">é&#26481;<![CDATA[]]>&#26481;<![CDATA[]]></é>'),
  );
  t.equal(
    (await bytesOf(Buffer.from(`\ufeff${declared('UTF-16', data)}`, 'utf16le'))).toString('utf16le'),
    `\ufeff${declared('UTF-16', '<é a="東">é東<![CDATA[東]]></é>')}`,
  );
  await t.rejects(bytesOf(Buffer.from(declared('ISO-8859-1', sealed('<東/>')), 'latin1')), { code: 'ERR_ENCODING' });
});

t.test('every failure is the same error, and gives none of that plaintext', async (t) => {
  const good = gcm('<a>secret</a>');
  const withKey = (details) => encryptedData(good, { keyInfo: encryptedKey(details) });
  const pkcs1 = (key) => publicEncrypt({ key: RSA_CERT, padding: constants.RSA_PKCS1_PADDING }, key);
  const unbalanced = [
    '<a>',
    '</r><r>',
    '</context><context>',
    '<p:a/>',
    '<a',
    '&x;',
    '<!--',
    '<![CDATA[',
    '<a b="1" b="2"/>',
    '\0',
    '<!DOCTYPE a>',
  ];
  const failures = [
    encryptedData(gcm('<a>secret</a>', randomBytes(32))),
    ...[0, 12, -17, -1].map((at) => encryptedData(flipped(good, at))),
    ...[0, 11, 27, -1].map((end) => encryptedData(good.subarray(0, end))),
    ...unbalanced.map((text) => sealed(`secret${text}`)),
    sealed(Buffer.from('secret\xff', 'latin1')),
    ...['\x00', '\x11'].map((padding) => inCbc(`<a>secret</a>  ${padding}`)),
    inCbc('<a>secret</b>  \x01'),
    encryptedData(cbc('<a>secret</a>  \x01').subarray(0, -1), { algorithm: `${XMLENC}aes256-cbc` }),
    withKey({ ciphertext: publicEncrypt(OTHER_RSA.publicKey, AES_KEY) }),
    withKey({ ciphertext: publicEncrypt(RSA_CERT, AES_KEY.subarray(16)) }),
    ...[flipped(pkcs1(AES_KEY), -1), pkcs1(randomBytes(16)), Buffer.alloc(256, 255)].map((ciphertext) =>
      withKey({ ciphertext, algorithm: `${XMLENC}rsa-1_5` }),
    ),
    ...[randomBytes(40), Buffer.alloc(0)].map((ciphertext) => withKey({ ciphertext, algorithm: `${XMLENC}kw-aes256` })),
  ];
  const seen = new Set();
  for (const data of failures) {
    const { bytes, error } = await readUntilError(
      decrypt(`<r>${data}</r>`, { secret: AES_KEY, key: RSA_KEY, allow: ['legacy'] }),
    );
    seen.add(JSON.stringify([String(bytes), error?.code, error?.message, error?.cause]));
  }
  const message = 'line 1, column 4: it cannot be decrypted: the key is wrong, or the data has been changed';
  t.strictSame([...seen], [JSON.stringify(['', 'ERR_DECRYPTION', message, null])]);
  for (const text of ['text', '<a/><b/>', ''])
    await t.rejects(opened(sealed(text)), { code: 'ERR_DECRYPTION' }, 'a root must give a document');
});

t.test('large plaintext waits for its tag, unless it is released early', async (t) => {
  const path = scratchFolder(t);
  const files = openFileCount();
  const plaintext = `<a>${'secret '.repeat(2 * MIB)}</a>`;
  const changed = encryptedData(flipped(gcm(plaintext), 10 * MIB));
  t.ok((await opened(asStream(sealed(plaintext)))) === plaintext);
  t.match(await readUntilError(decrypt(changed, { secret: AES_KEY })), {
    bytes: { length: 0 },
    error: { code: 'ERR_DECRYPTION' },
  });
  const early = await readUntilError(decrypt(changed, { secret: AES_KEY, release: 'early' }));
  t.ok(early.bytes.length > 9 * MIB);
  t.equal(early.error.code, 'ERR_DECRYPTION');
  await t.rejects(decrypt(changed, { secret: AES_KEY, release: 'early' }).toFile(path('out')), {
    code: 'ERR_DECRYPTION',
  });
  await t.rejects(opened(sealed(plaintext), { spool: false }), { code: 'ERR_SPOOL_NEEDED' });
  t.ok((await opened(asStream(`<r>${changed}</r>`), { others: 'keep' })) === `<r>${changed}</r>`);
  t.strictSame(readdirSync(path()), []);
  t.equal(openFileCount(), files);
});

t.test('each record is released when its own tag holds', async (t) => {
  const next = sealed('<b/>');
  const stalled = new ReadableStream({
    start: (feed) => feed.enqueue(Buffer.from(`<r>${sealed('<a/>')}${next.slice(0, -60)}`)),
  });
  let text = '';
  for await (const chunk of decrypt(stalled, { secret: AES_KEY }))
    if ((text += Buffer.from(chunk)).includes('<a/>')) break;
  t.equal(text, '<r><a/>');
  const { bytes } = await readUntilError(
    decrypt(`<r>${next}${encryptedData(flipped(gcm('<c/>'), -1))}</r>`, { secret: AES_KEY }),
  );
  t.equal(String(bytes), '<r><b/>');
});

t.test('CBC needs its allow value, and only the last byte of its padding counts', async (t) => {
  await t.rejects(opened(inCbc('<a>secret</a>xy\x03')), { code: 'ERR_NOT_ALLOWED', message: /cbc/ });
  t.equal(await opened(inCbc('<a>secret</a>xy\x03'), { allow: ['cbc'] }), '<a>secret</a>');
});

t.test('base64 is strict, whitespace and character references aside', async (t) => {
  const text = gcm('<a>12</a>').toString('base64');
  const within = (inserted) => encryptedData(text.slice(0, 21) + inserted + text.slice(21));
  for (const harmless of ['\r\n \t', '&#13;&#xA;', '<!-- A -->', '<![CDATA[]]>'])
    t.equal(await opened(within(harmless)), '<a>12</a>');
  for (const bad of ['!', '----', '====', 'A', 'éé', '<b/>'])
    await t.rejects(opened(within(bad)), { code: 'ERR_SYNTAX' }, bad);
  const strangers = Array.from({ length: 94 }, (_, code) => String.fromCharCode(33 + code)).filter((sign) =>
    /[^\da-z+/]/i.test(sign),
  );
  for (const sign of strangers)
    await t.rejects(opened(encryptedData(`<![CDATA[AAAAA${sign}AA${text}]]>`)), { code: 'ERR_SYNTAX' }, sign);
  await t.rejects(opened(encryptedData(`${text}AAAA`)), { code: 'ERR_SYNTAX' });
});

t.test('the syntax is read strictly', async (t) => {
  const good = sealed('<a/>');
  const properties =
    '<e:EncryptionProperties><e:EncryptionProperty><x/></e:EncryptionProperty></e:EncryptionProperties>';
  t.equal(await opened(sealed('<a/>', { after: properties })), '<a/>');
  const bad = [
    good.replace(/<e:CipherData>.*<\/e:CipherData>/, '$&$&'),
    good.replace(/<e:CipherValue>.*<\/e:CipherValue>/, '$&$&'),
    good.replace(/<e:CipherValue>.*<\/e:CipherValue>/, ''),
    good.replace(/<e:EncryptionMethod.*?>/, ''),
    good.replace('gcm"/>', 'gcm"><e:KeySize>128</e:KeySize></e:EncryptionMethod>'),
    `<EncryptedData xmlns="${XMLENC}"/>`,
  ];
  for (const document of bad) await t.rejects(opened(document), { code: 'ERR_SYNTAX' });
  await t.rejects(opened(sealed('<a/>', { algorithm: 'urn:rot13' })), { code: 'ERR_UNSUPPORTED' });
  await t.rejects(opened('<EncryptedData/>'), { code: 'ERR_NOT_ENCRYPTED' });
});

t.test('encryption nests, up to a limit', async (t) => {
  const nested = (depth) => (depth === 0 ? '<p:a/>' : sealed(`<n xmlns:p="u">${nested(depth - 1)}</n>`));
  for (const release of ['verified', 'early'])
    t.equal(await opened(nested(2), { release }), '<n xmlns:p="u"><n xmlns:p="u"><p:a/></n></n>');
  t.equal(await opened(sealed(sealed('octets', { type: '' }))), 'octets');
  await t.rejects(opened(nested(9)), { code: 'ERR_LIMIT', message: /nesting/ });
});

t.test('the caller chooses what is decrypted', async (t) => {
  const theirs = [
    encryptedData(gcm('<t/>', randomBytes(32))),
    sealed('<t/>', { keyInfo: encryptedKey() }).replace('aes256', 'aes128'),
  ].join('');
  const document = `<r>${theirs}<mine>${sealed('<m/>', { id: 'm' })}</mine></r>`;
  for (const options of [{ others: 'keep' }, { select: '#m' }, { select: 'mine/EncryptedData' }]) {
    t.equal(await opened(inChunks(document, 9), options), `<r>${theirs}<mine><m/></mine></r>`);
  }
  await t.rejects(opened(document), { code: 'ERR_DECRYPTION' });
  await t.rejects(opened(document, { select: '#none' }), { code: 'ERR_NOT_ENCRYPTED' });
  await t.rejects(opened(document, { others: 'keep', release: 'early' }), { code: 'ERR_USAGE' });
});

t.test('a CipherReference is read through resolve, or from the document', async (t) => {
  const ciphertext = gcm('<a/>');
  const base64 = `<e:Transforms><Transform xmlns="${DSIG}" Algorithm="${DSIG}base64"/></e:Transforms>`;
  const referring = (uri, transforms = '') =>
    encryptedData('', { data: `<e:CipherReference URI="${uri}">${transforms}</e:CipherReference>` });
  t.equal(
    await opened(referring('data.bin'), { resolve: (uri) => (uri === 'data.bin' ? ciphertext : undefined) }),
    '<a/>',
  );
  await t.rejects(opened(referring('data.bin')), { code: 'ERR_UNRESOLVED' });
  const store = `<store Id="s">${ciphertext.toString('base64')}</store>`;
  t.equal(await opened(inChunks(`<r>${referring('#s', base64)}${store}</r>`, 11)), `<r><a/>${store}</r>`);
});

t.test('what is encrypted again keeps its own keys, references and octets', async (t) => {
  const inner = `<r>${sealed('<a/>', { keyInfo: '<RetrievalMethod URI="#k"/>' })}${encryptedKey({ attributes: 'Id="k"' })}</r>`;
  const twice = sealed(inner, { keyInfo: encryptedKey() });
  for (const source of [twice, asStream(twice)])
    t.match(await decrypt(source, { key: RSA_KEY }).text(), /^<r><a\/><e:EncryptedKey/);
  const octets = Buffer.from('fffe000180', 'hex');
  const document = Buffer.from(`<?xml version="1.0" encoding="ISO-8859-1"?>${sealed(sealed(octets, { type: '' }))}\n`);
  for (const release of ['verified', 'early'])
    t.ok(octets.equals(await decrypt(document, { secret: AES_KEY, release }).bytes()));
});

t.test('a byte-order mark in content is text', async (t) => {
  t.equal(await opened(`<r>${sealed('\ufeffa', { type: 'Content' })}</r>`), '<r>\ufeffa</r>');
});

t.test('a limit shows once the tag holds, and nothing shows under CBC', async (t) => {
  await t.rejects(opened(sealed('<a>'.repeat(1100))), { code: 'ERR_LIMIT' });
  const unwritable = `<?xml version="1.0" encoding="US-ASCII"?><r>${inCbc('<!--東-->     \x01')}</r>`;
  await t.rejects(opened(unwritable, { allow: ['cbc'] }), { code: 'ERR_DECRYPTION' });
});

t.test("others' algorithms are kept too", async (t) => {
  const document = `<r>${sealed('', { algorithm: 'urn:camellia' })}${sealed('', { algorithm: `${XMLENC}tripledes-cbc` })}</r>`;
  t.equal(await opened(document, { others: 'keep' }), document);
});

t.test('texts that meet at the edge of a plaintext stay the texts that they were', async (t) => {
  const content = (plaintext) => sealed(plaintext, { type: 'Content' });
  const cases = [
    [`${content('a]]')}>`, 'a]]&gt;'],
    [`${content(']')}]>`, ']]&gt;'],
    [`]]${content('>a')}`, ']]&gt;a'],
    [`]${content(']>')}`, ']]&gt;'],
    [`]]${content('')}>`, ']]&gt;'],
    [`]${content(']')}${content('>')}`, ']]&gt;'],
    [`]${content(`]${content('>')}`)}`, ']]&gt;'],
    [`\r${content('\n\r')}\n`, '\r\n\n\r\n\n'],
    [`]${content('<![CDATA[]]>]')}a>`, ']<![CDATA[]]>]a>'],
  ];
  for (const [encrypted, expected] of cases) {
    for (const encoding of ['utf8', 'utf16le']) {
      const inRoot = (text) => Buffer.from(`\ufeff<r>${text}</r>`, encoding);
      for (const options of [{}, { release: 'early' }, { others: 'keep' }]) {
        const bytes = await decrypt(inChunks(inRoot(encrypted), 3), { secret: AES_KEY, ...options }).bytes();
        t.equal(Buffer.from(bytes).toString(encoding), inRoot(expected).toString(encoding));
      }
    }
  }
});

t.test('a plaintext may bring a DOCTYPE only to a document that has none', async (t) => {
  const [doctype, decoys] = ['<!DOCTYPE a>', `<!--><!DOCTYPE${' '.repeat(300)}--><?p <!DOCTYPE?>`];
  const bare = `${decoys}<a><![CDATA[<!DOCTYPE]]></a>`;
  for (const release of ['verified', 'early']) {
    const read = (document) => opened(inChunks(document, 1), { release });
    t.equal(await read(decoys + sealed(`${doctype}<a/>`)), `${decoys}${doctype}<a/>`);
    t.equal(await read(doctype + sealed(bare)), doctype + bare);
    const twice = [
      decoys + doctype + sealed(`${decoys}${doctype}<a/>`),
      doctype + sealed(sealed(`${doctype}<a/>`)),
      sealed(doctype + sealed(`${doctype}<a/>`)),
      Buffer.from(`\ufeff${doctype}${sealed(`${doctype}<a/>`)}`, 'utf16le'),
    ];
    for (const document of twice) await t.rejects(read(document), { code: 'ERR_DECRYPTION' });
  }
});

t.test('a stray element among the transforms of a CipherReference is refused', async (t) => {
  const transforms = `<e:Transforms><Transform xmlns="${DSIG}" Algorithm="${DSIG}base64"/><stray/></e:Transforms>`;
  const data = `<e:CipherReference URI="data">${transforms}</e:CipherReference>`;
  await t.rejects(opened(encryptedData('', { data }), { resolve: () => gcm('<a/>').toString('base64') }), {
    code: 'ERR_SYNTAX',
  });
});
