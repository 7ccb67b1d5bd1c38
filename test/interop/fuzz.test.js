// Mutated documents, on the kernel that is shipped: xmllint must accept the same ones, and give the same canonical bytes.
import { equal, ok } from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import t from 'tap';
import { canonicalize } from '../../dist/modules/index.js';
import { fuzz, outcomeOf } from '../fuzz/harness.js';
import { asText, bytesOf, mutate } from '../fuzz/mutate.js';
import { DTD, mutatedDocument, WITH_SUBSETS } from '../fuzz/xml-format.js';
import { scratchFolder } from '../support/streams.js';

/** To canonicalize, xmllint loads whatever a DTD names. So it gets no DTD that names anything, in any spelling. */
function couldLoad(text) {
  const plain = text.replaceAll('\0', '');
  const spelt = plain.replace(/&#(?:38;#)*(x?[\da-f]+);/gi, (_, code) => String.fromCharCode(Number(`0${code}`)));
  const encoding = /encoding\s*=\s*["']([^"']*)/.exec(plain)?.[1] ?? 'UTF-8';
  return /SYSTEM|PUBLIC/.test(spelt) || !/^(UTF-8|UTF-16|ISO-8859-1)$/i.test(encoding);
}

const METHODS = ['c14n', 'c14n11', 'exc-c14n'];
const inScratch = scratchFolder(t);
// Read after each document, this leaves a mark in the output, and by its version one among the complaints.
writeFileSync(inScratch('mark'), '<?xml version="1.1"?><end-of-answer/>');

function xmllint(texts, method) {
  const files = texts.flatMap((text, index) => {
    writeFileSync(inScratch(`${index}.xml`), bytesOf(text));
    return [`${index}.xml`, 'mark'];
  });
  const { stdout, stderr, error } = spawnSync('xmllint', ['--nonet', '--nocatalogs', `--${method}`, ...files, 'mark'], {
    cwd: inScratch(),
    encoding: 'latin1',
    maxBuffer: 2 ** 30,
  });
  if (error) throw error;
  const [values, remarks] = [stdout.split('<end-of-answer></end-of-answer>'), stderr.split(/^mark:1: .*\n.*\n.*\n/m)];
  equal(values.length, texts.length + 2);
  equal(remarks.length, texts.length + 2);
  // It reports a fault of namespaces, and goes on.
  return texts.map((_, index) =>
    values[index] === '' || /namespace error|Failed to canonicalize/.test(remarks[index])
      ? { refusal: remarks[index] }
      : { value: values[index], remarks: remarks[index] },
  );
}

function consult(inputs) {
  const textsFor = (method) => inputs.filter((input) => input.method === method).map(({ text }) => text);
  const answers = new Map(METHODS.map((method) => [method, xmllint(textsFor(method), method)]));
  return inputs.map(({ method }) => answers.get(method).shift());
}

const complainsOnlyOf = ({ refusal }, complaint) =>
  refusal?.split(/^(?=\d+\.xml:\d+: )/m).every((each) => / warning : /.test(each) || complaint.test(each));
const subsetOf = (text) => /<!DOCTYPE[^]*]\s*>/.exec(text)?.[0] ?? '';
const withLineFeeds = (canonical) => canonical.replace(/(?:&#xD;|\r)\n?/g, '\n');
const MISPLACED_COLON = /[\s(|,]:|:[^a-z_]|:\w+:|(?:<!ENTITY[\s%]+|NOTATION\s+\([^)]*|[&%])\w*:/i;

/** Where the two differ, and the standard is on our side or leaves the choice. */
const DEVIATIONS = [
  // XML 1.0 §2.2: NUL is no character. After the root, xmllint takes it for the end of the file.
  ({ text, ours }) => /text after the root/.test(ours.refusal) && text.includes('\0'),
  // XML 1.0 §2.8, production 28: a space must follow the keyword.
  ({ text, ours }) => /DOCTYPE is malformed/.test(ours.refusal) && /<!DOCTYPE[^ \t\r\n]/.test(text),
  // Namespaces §8: a processor need not check that a namespace name is a URI.
  ({ ours, theirs }) => ours.value && complainsOnlyOf(theirs, /xmlns\S*: '[^]*' is not a valid URI/),
  // The same for a name that comes from a default, which xmllint looks at only as it canonicalizes.
  ({ text, ours, theirs }) => ours.value && text.includes('<!ATTLIST') && /parsing namespace uri/.test(theirs.refusal),
  // Canonical XML §2.3: a namespace node is written as an attribute is. xmllint leaves its "&" bare.
  ({ ours, theirs }) =>
    ours.value &&
    ours.value.replace(/ xmlns(?::\S+?)?="[^"]*"/g, (node) => node.replaceAll('&amp;', '&')) === theirs.value,
  // XML 1.0 §2.11: line ends are normalized on input, so a carriage return that a reference puts in an entity stays.
  ({ text, ours, theirs }) =>
    /&#(13|xD);/i.test(subsetOf(text)) &&
    ours.value &&
    theirs.value &&
    withLineFeeds(ours.value) === withLineFeeds(theirs.value),
  // XML 1.0 §4.1: after a parameter entity, an undeclared entity is only invalid. Its text is unknown, so we refuse.
  ({ ours, theirs }) =>
    /is not declared/.test(ours.refusal) && /(Entity '.*' not defined|PEReference: .* not found)/.test(theirs.remarks),
  // XML 1.0 §2.8, production 28b: xmllint takes the same parameter entity twice in a row for a lack of progress.
  ({ text, ours, theirs }) =>
    ours.value && /(%\w+;)\s*\1/.test(text) && /error detected in Markup declaration/.test(theirs.refusal),
  // XML 1.0 §4.4.7: a reference in an entity's value is bypassed, even in a second declaration that is not binding.
  ({ text, ours, theirs }) =>
    ours.value &&
    complainsOnlyOf(theirs, /Entity '.*' not defined/) &&
    /<!ENTITY\s+(\S+)\s[^]*<!ENTITY\s+\1\s/.test(text),
  // Namespaces §5 and §7: the names in a DTD are qualified names too, and those of entities and notations have no colon.
  ({ text, ours, theirs }) => /is malformed/.test(ours.refusal) && theirs.value && MISPLACED_COLON.test(subsetOf(text)),
];

async function check({ text, method }, random, theirs) {
  const options = { method, comments: true, allow: ['dtd'] };
  const ours = await outcomeOf(async () => asText(await canonicalize(bytesOf(text), options).bytes()));
  if (ours.value !== theirs.value && !DEVIATIONS.some((applies) => applies({ text, ours, theirs }))) {
    ok(!ours.refusal && !theirs.refusal, ours.refusal ?? theirs.refusal);
    equal(ours.value, theirs.value);
  }
  return !ours.refusal;
}

const loadingNothing = (generate) => (random) => {
  for (;;) {
    const text = generate(random);
    if (!couldLoad(text)) return { text, method: random.pick(METHODS) };
  }
};

fuzz(t, 'a mutated document is read as xmllint reads it', {
  runs: 3000,
  consult,
  generate: loadingNothing(mutatedDocument),
  check,
});
fuzz(t, 'a mutated DTD is read as xmllint reads it', {
  runs: 3000,
  consult,
  generate: loadingNothing((random) => mutate(random.pick(WITH_SUBSETS), random, DTD, WITH_SUBSETS)),
  check,
});
