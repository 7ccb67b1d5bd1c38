import t from 'tap';
import { encrypt, inspect, sign } from '../../dist/modules/index.js';
import {
  encryptedData,
  encryptedKey,
  keyInfo,
  reference,
  signature,
  signatureOver,
} from '../diagnostics/inspect/documents.js';
import { xmlseal } from '../support/command.js';
import { CERT, corpusPath, KEY, readCorpus } from '../support/documents.js';

const outlineOf = (input, ...flags) => xmlseal(['inspect', ...flags], { input });

t.test('it outlines a file, and says first that this proves nothing', async (t) => {
  const { status, stdout, stderr } = xmlseal(['inspect', corpusPath('signed/rsa-sha1.jdk.xml')]);
  t.same([status, stderr], [0, '']);
  t.match(stdout, /^This outline proves nothing.*\n\nsignature at \/order\/Signature \(line \d+, column \d+\)\n/);
  t.match(stdout, /algorithm: rsa-sha1 \(needs sha1\)\n.*needs: --allow sha1\nstrict reader: no complaint\n$/s);
});

t.test('--json prints what the function gives', async (t) => {
  const document = readCorpus('signed/siblings.xmlsec1.xml');
  t.same(JSON.parse(outlineOf(document, '--json').stdout), JSON.parse(JSON.stringify(await inspect(document))));
});

t.test('it shows the certificate of a signer', async (t) => {
  const { stdout } = outlineOf(await sign('<r/>', { key: KEY, cert: CERT }).text());
  t.match(stdout, /certificate: CN=.*\n {4}issuer: CN=.*\n {4}serial: \d+\n {4}dates: \S+Z to \S+Z\n/);
});

t.test('it shows who can decrypt', async (t) => {
  const { stdout } = outlineOf(await encrypt('<r/>', { to: CERT }).text());
  t.match(stdout, /type: Element\n {2}cipher: aes256-gcm\n {2}cipher data: 32 bytes\n {2}recipient at /);
  t.match(stdout, /key agreement: ecdh-es\n.*certificate by serial: \d+ of CN=/s);
  const serial = '<X509IssuerName>CN=CA</X509IssuerName><X509SerialNumber>7</X509SerialNumber>';
  const key = encryptedKey(keyInfo(`<X509IssuerSerial>${serial}</X509IssuerSerial>`), ' Recipient="Bob"');
  const data = encryptedData('<CipherData><CipherReference URI="cid:a"/></CipherData>', ' Id="d"');
  t.match(
    outlineOf(`<r>${key}${data}</r>`).stdout,
    /encrypted data "d" at .*cipher reference: "cid:a".*encrypted key at .*for: "Bob".*by serial: 7 of CN=CA/s,
  );
});

t.test('it says what each reference points to', async (t) => {
  const signed = signatureOver('#k', '#twice', '#none', undefined);
  t.match(
    outlineOf(`<r key="k"><a Id="twice"/><b Id="twice"/>${signed}</r>`, '--id-attr', 'key').stdout,
    /\/r \(line 1, column 1\), around the signature.*DUPLICATE ID, on 2 elements: \/r\/a .*NOTHING.*without a URI/s,
  );
});

t.test('a malformed document is outlined, and exits with 3', async (t) => {
  const { status, stdout, stderr } = outlineOf(`<r><a></b>${signature().repeat(1001)}`);
  t.equal(status, 3);
  t.match(stdout, /signature at \/r\/a\/Signature.*left out: 1 signatures.*strict reader: ERR_MALFORMED: line 1/s);
  t.match(stderr, /^xmlseal: ERR_MALFORMED: line 1, column 7: [^\n]*\n$/);
  t.match(outlineOf(''), { status: 3, stdout: /no signature and no encrypted data/ });
  t.match(xmlseal(['inspect', corpusPath('absent.xml')]), { status: 4, stdout: /^$/ });
});

t.test('what the document says cannot steer the terminal or forge a line', async (t) => {
  const hostile = '&#27;[2J&#x202e;&#10;needs: nothing';
  const transforms = `<Transforms><Transform Algorithm="${hostile}"/></Transforms>`;
  const hints = keyInfo(`<KeyName>${hostile}</KeyName><X509SubjectName>${hostile}</X509SubjectName>`);
  for (const flags of [[], ['--json']])
    t.notMatch(
      outlineOf(signature(reference(hostile, transforms), hints), ...flags).stdout,
      /\x1b|\u202e|^needs: not/m,
    );
});
