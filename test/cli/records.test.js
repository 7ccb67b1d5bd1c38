import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import t from 'tap';
import { sign } from '../../dist/modules/index.js';
import { xmlseal } from '../support/command.js';
import { corpusPath, KEY } from '../support/documents.js';
import { scratchFolder } from '../support/streams.js';

const path = scratchFolder(t);
const FEED = '<feed xmlns="urn:f"><item id="a"><tag>x</tag></item><item id="b">line\nand \u009b\u202e</item></feed>';
const LINES = '{"@id":"a","tag":"x"}\n{"@id":"b","#text":"line\\nand \\u009b\\u202e"}\n';
const signed = await sign(FEED, { key: KEY }).text();
const records = (input, ...args) => xmlseal(['records', ...args, '--key', corpusPath('keys/p256.cert.pem')], { input });

t.test('each record is one line of JSON, and the signer is named apart', async (t) => {
  t.has(records(signed, '-', '/feed/item'), { status: 0, stdout: LINES });
  t.match(records(signed, '-', 'item').stderr, /^valid: signed by /);
  t.equal(records(signed, '-', 'f:item[1]', '--ns', 'f=urn:f', '--array', 'tag').stdout, '{"@id":"a","tag":["x"]}\n');
  t.match(records(signed, '-', 'absent'), { status: 0, stdout: /^$/, stderr: /no signed element matches "absent"/ });
  t.equal(records(signed, '-').status, 2);
  t.equal(records(signed, '-', 'item[').status, 2);
});

t.test('only what is signed is written', async (t) => {
  t.has(records(signed.replace('>x<', '>y<'), '-', 'item'), { status: 1, stdout: '' });
  t.has(records(FEED, '-', 'item'), { status: 1, stdout: '' });
  const smuggled = signed.replace('</ds:Signature>', '<ds:Object><item>forged</item></ds:Object>$&');
  t.equal(records(smuggled, '-', 'item').stdout, LINES);
  const partly = await sign(FEED, { key: KEY, select: '#a' }).text();
  t.has(records(partly, '-', 'item'), { status: 1, stdout: '' });
  t.equal(records(partly, '-', 'item', '--partial').stdout, '{"@id":"a","tag":"x"}\n');
});

t.test('a file of many lines appears whole or not at all', async (t) => {
  const many = `<feed>${'<item>some text</item>'.repeat(20_000)}<item>${'x'.repeat(9000)}</item></feed>`;
  writeFileSync(path('many.xml'), await sign(many, { key: KEY }).text());
  const limited = [path('many.xml'), 'item', '--limit', 'captureBytes=8000'];
  t.equal(records('', ...limited, '-o', path('lines')).status, 3);
  t.notOk(existsSync(path('lines')));
  t.ok(records('', ...limited).stdout === '{"#text":"some text"}\n'.repeat(20_000));
  t.equal(records('', path('many.xml'), 'item', '-o', path('lines')).status, 0);
  t.equal(readFileSync(path('lines'), 'utf8').split('\n').length, 20_002);
});

t.test('a record that is too deep for this version of JSON.stringify is refused', async (t) => {
  const deep = `${'<a>'.repeat(50_000)}${'</a>'.repeat(50_000)}`;
  const input = await sign(deep, { key: KEY, limits: { depth: 60_000 } }).text();
  const { status, stdout, stderr } = records(input, '-', '/a', '--limit', 'depth=60000');
  if (status === 0) t.ok(stdout === `${'{"a":'.repeat(49_999)}""${'}'.repeat(49_999)}\n`);
  else t.match({ status, stderr }, { status: 3, stderr: /ERR_LIMIT: .* too deep/ });
});
