// RFC 5280 §4.2.1.10. A name is a GeneralName, whose tag says what form it has.
import type { Job } from '../../base/job.js';
import { type Certificate, EXTENSION } from '../certificates/certificate.js';
import { type Element, elementOf } from '../asn1/der.js';
import { COMMON_NAME, comparable, decodeName, EMAIL_ADDRESS } from '../certificates/name.js';
import { define } from '../asn1/schema.js';

export const FORM = { email: 0x81, dns: 0x82, directory: 0xa4, uri: 0x86, address: 0x87 } as const;

const Subtree = define('GeneralSubtree', function () {
  this.seq().obj(this.key('base').any());
});
const NameConstraints = define<Partial<Record<'permitted' | 'excluded', { base: Buffer }[]>>>(
  'NameConstraints',
  function () {
    this.seq().obj(
      this.key('permitted').optional().implicit(0).seqof(Subtree),
      this.key('excluded').optional().implicit(1).seqof(Subtree),
    );
  },
);

const MAX_COMPARISONS = 2 ** 16;
const WORK_PER_COMPARISON = 32;
const HOST_NAME = /^[\w-]+(\.[\w-]+)+$/;

const lowerCase = (bytes: Buffer): string => bytes.toString('latin1').toLowerCase();

const directoryNames = new WeakMap<Buffer, readonly string[]>();

/** Each is decoded once, however many names it is compared with. */
function relativeNamesOf(name: Buffer): readonly string[] {
  const relatives = directoryNames.get(name) ?? comparable(decodeName(name));
  directoryNames.set(name, relatives);
  return relatives;
}

const basesBySubtrees = new WeakMap<object, readonly Element[]>();

function basesOf(subtrees: readonly { base: Buffer }[] = []): readonly Element[] {
  const bases = basesBySubtrees.get(subtrees) ?? subtrees.map(({ base }) => elementOf(base));
  basesBySubtrees.set(subtrees, bases);
  return bases;
}

const sizeOf = (names: readonly Element[]): number => names.reduce((sum, { content }) => sum + content.length, 0);

/** A base with a leading dot stands for the hosts below it, and any other for itself. */
function hostIsWithin(host: string, base: string): boolean {
  return base.startsWith('.') ? host.endsWith(base) : host === base;
}

/** Each answers undefined for a name that it cannot judge. */
const IS_WITHIN: Readonly<Partial<Record<number, (name: Buffer, base: Buffer) => boolean | undefined>>> = {
  [FORM.dns](name, base) {
    const [host, domain] = [lowerCase(name).replace(/\.$/, ''), lowerCase(base)];
    return domain === '' || hostIsWithin(host, domain) || hostIsWithin(host, `.${domain}`);
  },
  [FORM.email](name, base) {
    const [at, baseAt] = [name.lastIndexOf('@'), base.lastIndexOf('@')];
    if (at < 0) return undefined;
    const isSameMailbox = baseAt <= 0 || name.subarray(0, at).equals(base.subarray(0, baseAt));
    return isSameMailbox && hostIsWithin(lowerCase(name.subarray(at + 1)), lowerCase(base.subarray(baseAt + 1)));
  },
  [FORM.uri](name, base) {
    const host = /^[a-z][a-z\d+.-]*:\/\/(?:[^/?#@]*@)?([\w.-]+)(?:[:/?#]|$)/.exec(lowerCase(name))?.[1];
    return host === undefined ? undefined : hostIsWithin(host, lowerCase(base));
  },
  [FORM.address]: (name, base) =>
    base.length === 2 * name.length &&
    name.every((byte, index) => ((byte ^ (base[index] ?? 0)) & (base[name.length + index] ?? 0)) === 0),
  [FORM.directory](name, base) {
    const relatives = relativeNamesOf(name);
    return relativeNamesOf(base).every((relative, index) => relative === relatives[index]);
  },
};

/** As in OpenSSL, a signer's common name counts as a host where it looks like one and there is no other. */
function namesOf({ subject, body, alternativeNames }: Certificate, isLeaf: boolean): Element[] {
  const valuesOf = (wanted: string): string[] =>
    subject.flat().flatMap(({ type, value }) => (type === wanted ? [value] : []));
  const hosts =
    isLeaf && !alternativeNames.some(({ tag }) => tag === FORM.dns)
      ? valuesOf(COMMON_NAME).filter((name) => HOST_NAME.test(name))
      : [];
  return [
    ...(subject.length > 0 ? [{ tag: FORM.directory, content: body.subject }] : []),
    ...valuesOf(EMAIL_ADDRESS).map((address) => ({ tag: FORM.email, content: Buffer.from(address) })),
    ...hosts.map((host) => ({ tag: FORM.dns, content: Buffer.from(host) })),
    ...alternativeNames,
  ];
}

/** A name of a constrained form that cannot be judged is not allowed. */
export function obeysNameConstraints(
  certificate: Certificate,
  isLeaf: boolean,
  authority: Certificate,
  job: Job,
): boolean {
  const constraints = authority.extensions.read(EXTENSION.nameConstraints, NameConstraints);
  if (!constraints) return true;
  const [permitted, excluded] = [basesOf(constraints.permitted), basesOf(constraints.excluded)];
  const [names, all] = [namesOf(certificate, isLeaf), [...permitted, ...excluded]];
  const comparisons = names.length * all.length;
  if (comparisons > MAX_COMPARISONS) return false;
  const comparedBytes = names.length * sizeOf(all) + all.length * sizeOf(names);
  job.chargeWork(WORK_PER_COMPARISON * comparisons + comparedBytes, 'checking name constraints');
  return names.every(({ tag, content }) => {
    const verdicts = (bases: readonly Element[]): (boolean | undefined)[] =>
      bases.filter((base) => base.tag === tag).map((base) => IS_WITHIN[tag]?.(content, base.content));
    const inPermitted = verdicts(permitted);
    return (
      (inPermitted.length === 0 || inPermitted.includes(true)) &&
      verdicts(excluded).every((verdict) => verdict === false)
    );
  });
}
