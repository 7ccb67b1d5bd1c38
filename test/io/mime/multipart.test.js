import t from 'tap';
import { Job } from '../../../dist/modules/base/job.js';
import { collect } from '../../../dist/modules/io/chunks.js';
import { Input } from '../../../dist/modules/io/sources/input.js';
import { canonicalHeaderBytes, withCrlf } from '../../../dist/modules/io/mime/canonical.js';
import { parseHeaders } from '../../../dist/modules/io/mime/headers.js';
import { readParts } from '../../../dist/modules/io/mime/multipart.js';
import { inChunks } from '../../support/streams.js';

async function contentsOf(text, size = 1000, limits) {
  const job = new Job({ limits });
  const contents = [];
  for (const { read } of await readParts(await Input.open(inChunks(text, size), job), 'b', 0, job))
    contents.push(String(await collect(read())));
  return contents;
}

const MESSAGE = [
  'preamble',
  '--b \t',
  'Content-Type: text/plain;',
  '\tcharset=utf-8',
  '',
  'one --b',
  '--bb',
  '--b--x',
  '--b',
  'Content-Transfer-Encoding: BASE64',
  '',
  'dH',
  'dv',
  '--b',
  'Content-Transfer-Encoding: quoted-printable',
  '',
  'Z=C3=BC=',
  'rich=20 ',
  '=3D',
  '--b',
  'Content-ID: <empty>',
  '',
  '--b',
  '',
  'bare',
  '--b--',
  'epilogue',
  '--b',
];

t.test('parts are found wherever a chunk ends, with either line end', async (t) => {
  for (const end of ['\r\n', '\n']) {
    for (const size of [1, 2, 3, 7, 83, 1000]) {
      t.strictSame(await contentsOf(MESSAGE.join(end), size), [
        ['one --b', '--bb', '--b--x'].join(end),
        'two',
        `Zürich ${end}=`,
        '',
        'bare',
      ]);
    }
  }
  t.strictSame(await contentsOf('--b\r\n\r\na\n--b\r\n\r\n--b--'), ['a\n--b\r\n']);
});

t.test('bad and oversized messages are refused', async (t) => {
  const part = (headers, content = 'x') => `--b\r\n${headers}\r\n\r\n${content}\r\n--b--`;
  const cases = [
    ['--b\r\n\r\ncut', 'ERR_MALFORMED'],
    ['--b--', 'ERR_MALFORMED'],
    [part('no colon'), 'ERR_MALFORMED'],
    [part('Content-ID: <a>\r\ncontent-id: <b>'), 'ERR_MALFORMED'],
    [part('Content-Transfer-Encoding: base64', '!!!!'), 'ERR_SYNTAX'],
    [part('Content-Transfer-Encoding: x-uuencode'), 'ERR_UNSUPPORTED'],
    [part(`X: ${'x'.repeat(20_000)}`), 'ERR_LIMIT'],
    [`${'--b\r\n\r\nx\r\n'.repeat(1001)}--b--`, 'ERR_LIMIT'],
  ];
  for (const [text, code] of cases) await t.rejects(contentsOf(text), { code });
});

t.test('headers and text take the canonical forms of the SwA profile', async (t) => {
  const canonical = (...lines) =>
    String(canonicalHeaderBytes(parseHeaders(Buffer.from(`${lines.join('\r\n')}\r\n\r\n`), new Job()).headers));
  t.equal(canonical('X-Other: 1'), 'Content-Type:text/plain;charset="us-ascii"\r\n');
  t.equal(
    canonical(
      'content-type: Text/XML (a comment); Name="A (b); \\"c\\"" ;',
      ' CHARSET=UTF-8',
      'CONTENT-ID:  <a@b>',
      'Content-Description: =?iso-8859-1?q?Z=FCrich_?= =?utf-8?b?w6k=?= ',
      "Content-Disposition: inline; title*1=end; title*0*=utf-8''%C3%A9",
    ),
    'Content-Description: Zürich é\r\nContent-Disposition:inline;title="éend"\r\nContent-ID:<a@b>\r\nContent-Type:text/xml;charset="utf-8";name="A (b); \\"c\\""\r\n',
  );
  for (const size of [1, 2, 99])
    t.equal(String(await collect(withCrlf(inChunks('a\r\n\nb\rc\r\r\n', size)))), 'a\r\n\r\nb\r\nc\r\n\r\n');
});
