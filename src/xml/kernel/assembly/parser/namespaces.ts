// The namespace scope. Prefixes and URIs are interned as they are declared, so that using one costs no comparison.
import { AttributeFlag, Fault, NO_NAMESPACE, XML_NAMESPACE } from '../../protocol';
import { append, byteAt, COLON, DOT, equal, firstWord, hash, HYPHEN, isDigit, isLetter, PLUS, spells } from '../bytes';
import { noteDeclaration } from '../fast-path/scopes';
import { at, count, pop, push, reserveScratch } from '../heap';
import { fault } from '../host';
import { bindings, BUCKET_COUNT, limits, parser, PREFIX_BUCKETS, strings, URI_BUCKETS } from '../layout';
import { Attribute, Binding } from '../structures';

const XML_URI = 'http://www.w3.org/XML/1998/namespace';
const XMLNS_URI = 'http://www.w3.org/2000/xmlns/';
/** Ends a hash chain. The empty prefix and the empty URI, whose id this is, are never looked up. */
const NOT_FOUND: u32 = NO_NAMESPACE;
const WORD: u32 = 8;

export function bindingAt(index: u32): Binding {
  return at<Binding>(bindings, index);
}

export function prefixOf(binding: Binding): usize {
  return strings.base + binding.prefix;
}

export function uriOf(binding: Binding): usize {
  return strings.base + binding.uri;
}

function uriBucket(uri: usize, length: u32): usize {
  return URI_BUCKETS + (hash(uri, length) & (BUCKET_COUNT - 1)) * 4;
}

function longPrefixBucket(prefix: usize, length: u32): usize {
  return PREFIX_BUCKETS + (hash(prefix, length) & (BUCKET_COUNT - 1)) * 4;
}

/** A prefix that fits a word takes one multiplication, by a secret odd number. */
function prefixBucket(prefix: usize, length: u32): usize {
  if (length > WORD) return longPrefixBucket(prefix, length);
  const mixed = firstWord(prefix, length) * ((u64(parser.hashSeed) * 0x9e3779b97f4a7c15) | 1);
  return PREFIX_BUCKETS + u32(mixed >> (64 - ctz(BUCKET_COUNT))) * 4;
}

function hasPrefix(binding: Binding, prefix: usize, length: u32): bool {
  if (binding.prefixWord != firstWord(prefix, length)) return false;
  return length < WORD || equal(prefixOf(binding), binding.prefixLength, prefix, length);
}

function findPrefix(bucket: usize, prefix: usize, length: u32): u32 {
  let id = load<u32>(bucket);
  while (id != NOT_FOUND && !hasPrefix(bindingAt(id), prefix, length)) id = bindingAt(id).nextPrefix;
  return id;
}

function findUri(bucket: usize, uri: usize, length: u32): u32 {
  let id = load<u32>(bucket);
  while (id != NOT_FOUND && !equal(uriOf(bindingAt(id)), bindingAt(id).uriLength, uri, length)) {
    id = bindingAt(id).nextUri;
  }
  return id;
}

/** RFC 3986 §3.1. */
function hasScheme(uri: usize, length: u32): bool {
  for (let index: u32 = 0; index < length; index++) {
    const byte = byteAt(uri + index);
    if (isLetter(byte)) continue;
    if (index == 0 || !(isDigit(byte) || byte == PLUS || byte == HYPHEN || byte == DOT))
      return index > 0 && byte == COLON;
  }
  return false;
}

function internPrefix(binding: Binding, index: u32): u32 {
  if (binding.prefixLength == 0) return NO_NAMESPACE;
  const bucket = prefixBucket(prefixOf(binding), binding.prefixLength);
  const known = findPrefix(bucket, prefixOf(binding), binding.prefixLength);
  if (known != NOT_FOUND) return known;
  binding.prefixWord = firstWord(prefixOf(binding), binding.prefixLength);
  binding.prefixBucket = bucket;
  binding.nextPrefix = load<u32>(bucket);
  binding.innermost = NOT_FOUND;
  store<u32>(bucket, index);
  parser.prefixCount++;
  return index;
}

function internUri(binding: Binding, index: u32): u32 {
  if (binding.uriLength == 0) return NO_NAMESPACE;
  const bucket = uriBucket(uriOf(binding), binding.uriLength);
  const known = findUri(bucket, uriOf(binding), binding.uriLength);
  if (known != NOT_FOUND) return known;
  binding.uriBucket = bucket;
  binding.nextUri = load<u32>(bucket);
  store<u32>(bucket, index);
  return index;
}

export function bind(prefix: usize, prefixLength: u32, uri: usize, uriLength: u32): Binding {
  const index = count<Binding>(bindings);
  const binding = push<Binding>(bindings);
  binding.prefix = append(strings, prefix, prefixLength);
  binding.prefixLength = prefixLength;
  binding.uri = append(strings, uri, uriLength);
  binding.uriLength = uriLength;
  binding.serial = ++parser.bindingSerial;
  binding.isSpecial = false;
  binding.isRelative = uriLength > 0 && !hasScheme(uri, uriLength);
  binding.prefixId = internPrefix(binding, index);
  binding.uriId = internUri(binding, index);
  binding.shadowed = bindingAt(binding.prefixId).innermost;
  bindingAt(binding.prefixId).innermost = index;
  return binding;
}

function bytesOf(literal: string): usize {
  const start = reserveScratch(literal.length);
  for (let index = 0; index < literal.length; index++) store<u8>(start + index, literal.charCodeAt(index));
  return start;
}

export function bindBuiltInNamespaces(): void {
  bind(0, 0, 0, 0);
  bind(bytesOf('xml'), 3, bytesOf(XML_URI), XML_URI.length);
  parser.prefixCount = 0;
}

/** Namespaces in XML §3. `firstBinding` is the first of the attribute's element. */
export function declareNamespace(attribute: Attribute, firstBinding: u32): void {
  const name = attribute.name;
  const nameLength = attribute.nameLength;
  const prefixLength = attribute.prefixLength > 0 ? nameLength - attribute.prefixLength - 1 : 0;
  const prefix = name + nameLength - prefixLength;
  const uri = attribute.value;
  const uriLength = attribute.valueLength;
  const binding = bind(prefix, prefixLength, uri, uriLength);
  binding.isSpecial = (attribute.flags & AttributeFlag.Special) != 0;
  if (binding.shadowed >= firstBinding) fault(Fault.RepeatedAttribute, name, name, nameLength);
  if (prefixLength > 0 && uriLength == 0) fault(Fault.EmptyNamespace, name, name, nameLength);
  const misusesXml = (binding.prefixId == XML_NAMESPACE) != (binding.uriId == XML_NAMESPACE);
  if (misusesXml || spells(prefix, prefixLength, 'xmlns') || spells(uri, uriLength, XMLNS_URI)) {
    fault(Fault.ReservedNamespace, name, name, nameLength);
  }
  const hasDefault = bindingAt(NO_NAMESPACE).innermost != NO_NAMESPACE;
  if (parser.prefixCount + u32(hasDefault) > limits.namespaces) fault(Fault.NamespacesLimit, name, 0, 0);
  noteDeclaration(prefix, prefixLength, uri, uriLength);
}

/** The binding in force for the prefix of a name. */
export function resolvePrefix(name: usize, prefixLength: u32): u32 {
  if (prefixLength == 0) return bindingAt(NO_NAMESPACE).innermost;
  const id = findPrefix(prefixBucket(name, prefixLength), name, prefixLength);
  if (id == NOT_FOUND) fault(Fault.UnboundPrefix, name, name, prefixLength);
  return bindingAt(id).innermost;
}

export function unbindFrom(firstBinding: u32): void {
  while (bindings.size > firstBinding * offsetof<Binding>()) {
    const index = count<Binding>(bindings) - 1;
    const binding = bindingAt(index);
    bindingAt(binding.prefixId).innermost = binding.shadowed;
    if (binding.uriId == index) store<u32>(binding.uriBucket, binding.nextUri);
    if (binding.prefixId == index) {
      store<u32>(binding.prefixBucket, binding.nextPrefix);
      parser.prefixCount--;
    }
    pop<Binding>(bindings);
  }
}
