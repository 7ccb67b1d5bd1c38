// Whether a GeneralName lies within a subtree of the same form: RFC 5280 §4.2.1.10.
import { comparable, decodeName, type Name } from '../certificates/name.js';

/** The tags of a GeneralName. */
export const FORM = { email: 0x81, dns: 0x82, directory: 0xa4, uri: 0x86, address: 0x87 } as const;

/** Undefined where that cannot be decided, so that the name is neither permitted nor clear of an exclusion. */
type IsWithin = (name: Buffer, base: Buffer) => boolean | undefined;

const NOT_VISIBLE_ASCII = /[^!-~]/;
const URI_HOST = /^[a-z][a-z\d+.-]*:\/\/(?:[^/?#@\\]*@)?([\w.-]+)(?::\d*)?(?:[/?#]|$)/i;
/** URL parsers take a host that ends in a number for an IPv4 address, in whatever notation. */
const NUMBER = /^(?:\d+|0x[\da-f]*)$/;
const ADDRESS_LENGTHS = [4, 16];
/** The value of an attribute that is a string in pieces, as only BER allows. */
const CONSTRUCTED_STRING = /^#(?:2c|3[2-46ace])/;

/** Case and the trailing dot of an absolute name make no difference. */
function normalizeHost(text: string): string {
  let end = text.length;
  while (text[end - 1] === '.') end--;
  return text.slice(0, end).toLowerCase();
}

/** A base with a leading dot stands for the hosts below it, and any other for itself. */
function isHostWithin(host: string, base: string): boolean | undefined {
  if (base === '' || NOT_VISIBLE_ASCII.test(host)) return undefined;
  return base.startsWith('.') ? host.endsWith(base) : host === base;
}

/** `*.example.com` stands for `a.example.com` among others. */
function wildcardMayMatch(host: string, domain: string): boolean {
  const [label = ''] = host.split('.', 1);
  const [domainLabel = ''] = domain.split('.', 1);
  return label.includes('*') && host.slice(label.length) === domain.slice(domainLabel.length);
}

const isDnsNameWithin: IsWithin = (name, base) => {
  const host = normalizeHost(name.toString('latin1'));
  const domain = normalizeHost(base.toString('latin1'));
  if (domain === '') return true;
  if (NOT_VISIBLE_ASCII.test(host)) return undefined;
  if (host === domain || host.endsWith(domain.startsWith('.') ? domain : `.${domain}`)) return true;
  return wildcardMayMatch(host, domain) ? undefined : false;
};

function splitMailbox(bytes: Buffer): { localPart: string; host: string } {
  const text = bytes.toString('latin1');
  const at = text.lastIndexOf('@');
  return { localPart: text.slice(0, Math.max(at, 0)), host: normalizeHost(text.slice(at + 1)) };
}

const isMailboxWithin: IsWithin = (name, base) => {
  if (!name.includes('@')) return undefined;
  const [mailbox, wanted] = [splitMailbox(name), splitMailbox(base)];
  const isAtHost = isHostWithin(mailbox.host, wanted.host);
  if (isAtHost !== true) return isAtHost;
  if (wanted.localPart === '' || wanted.localPart === mailbox.localPart) return true;
  const mayBeQuotedAlias = [mailbox, wanted].some(({ localPart }) => localPart.includes('"'));
  return mayBeQuotedAlias ? undefined : false;
};

/** A URI must be refused if it has no host, or an IP address for one. */
const isUriWithin: IsWithin = (name, base) => {
  const host = normalizeHost(URI_HOST.exec(name.toString('latin1'))?.[1] ?? '');
  const lastLabel = host.slice(host.lastIndexOf('.') + 1);
  if (host === '' || NUMBER.test(lastLabel)) return undefined;
  return isHostWithin(host, normalizeHost(base.toString('latin1')));
};

/** The base is an address followed by a mask. */
const isAddressWithin: IsWithin = (name, base) => {
  if (!ADDRESS_LENGTHS.includes(name.length) || !ADDRESS_LENGTHS.includes(base.length / 2)) return undefined;
  if (base.length !== 2 * name.length) return false;
  return name.every((byte, index) => ((byte ^ base.readUInt8(index)) & base.readUInt8(name.length + index)) === 0);
};

interface DirectoryName {
  readonly relatives: readonly string[];
  readonly isMalformed: boolean;
}

const directoryNames = new WeakMap<Buffer, DirectoryName>();

function isMalformed(name: Name): boolean {
  const hasEmptyPart = name.some((relative) => relative.length === 0);
  return hasEmptyPart || name.flat().some(({ isString, value }) => !isString && CONSTRUCTED_STRING.test(value));
}

/** Each is decoded once, however many names it is compared with. */
function directoryNameOf(bytes: Buffer): DirectoryName {
  const known = directoryNames.get(bytes);
  if (known) return known;
  const name = decodeName(bytes);
  const decoded = { relatives: comparable(name), isMalformed: isMalformed(name) };
  directoryNames.set(bytes, decoded);
  return decoded;
}

const isDirectoryNameWithin: IsWithin = (name, base) => {
  const [subject, prefix] = [directoryNameOf(name), directoryNameOf(base)];
  if (prefix.relatives.every((relative, index) => relative === subject.relatives[index])) return true;
  return subject.isMalformed || prefix.isMalformed ? undefined : false;
};

export const IS_WITHIN: Readonly<Partial<Record<number, IsWithin>>> = {
  [FORM.dns]: isDnsNameWithin,
  [FORM.email]: isMailboxWithin,
  [FORM.uri]: isUriWithin,
  [FORM.address]: isAddressWithin,
  [FORM.directory]: isDirectoryNameWithin,
};
