// What the benchmark fetches once, and keeps in node_modules/.cache: real XML from Debian, and xmlsec1 from conda-forge.
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { gunzipSync } from 'node:zlib';

const CACHE = fileURLToPath(new URL('../../node_modules/.cache/xmlseal-bench/', import.meta.url));

export const REAL_FEEDS = {
  scap: { debian: 'ssg-nondebian', ending: '-ds.xml', root: '<ds:data-stream-collection', record: 'Rule' },
  kanji: { debian: 'kanjidic-xml', ending: 'kanjidic2.xml.gz', root: '<kanjidic2>', record: 'character' },
  gir: { debian: 'libgirepository1.0-dev', ending: '.gir', root: '<repository', record: 'method' },
};

function contentsOf(debian) {
  const folder = join(CACHE, debian);
  if (existsSync(folder)) return folder;
  const work = join(CACHE, 'download');
  rmSync(work, { recursive: true, force: true });
  mkdirSync(work, { recursive: true });
  execFileSync('apt-get', ['download', debian], { cwd: work, stdio: 'pipe' });
  execFileSync('dpkg-deb', ['--extract', readdirSync(work)[0], 'contents'], { cwd: work });
  renameSync(join(work, 'contents'), folder);
  return folder;
}

/** The root elements of a package's files, again and again under one new root. */
export function* realFeed(name, mebibytes) {
  const { debian, ending, root } = REAL_FEEDS[name];
  const elements = readdirSync(contentsOf(debian), { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile() && entry.name.endsWith(ending))
    .map((entry) => join(entry.parentPath, entry.name))
    .sort()
    .map((path) => (path.endsWith('.gz') ? gunzipSync(readFileSync(path)) : readFileSync(path)))
    .map((document) => document.subarray(document.indexOf(root)));
  yield Buffer.from('<documents>');
  for (let left = mebibytes * 2 ** 20; left > 0;) {
    const [next] = elements;
    elements.push(elements.shift());
    left -= next.length;
    yield next;
  }
  yield Buffer.from('</documents>');
}

/** The path of xmlsec1 1.3, which Debian 12 does not have. XMLSEC1 may name one. */
export function xmlsec1() {
  if (process.env.XMLSEC1) return process.env.XMLSEC1;
  const prefix = join(CACHE, 'xmlsec');
  const program = join(prefix, 'bin/xmlsec1');
  if (existsSync(program)) return program;
  try {
    execFileSync('micromamba', ['create', '-y', '-p', prefix, '-c', 'conda-forge', 'libxmlsec1=1.3'], {
      stdio: 'pipe',
    });
  } catch (cause) {
    throw new Error('install micromamba, or set XMLSEC1 to the path of xmlsec1 1.3', { cause });
  }
  return program;
}
