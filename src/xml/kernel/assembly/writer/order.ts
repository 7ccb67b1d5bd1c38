// Canonical XML §2.2: namespaces by prefix, attributes by namespace URI and then local name.
import { Fault } from '../../protocol';
import { compare } from '../bytes';
import { extend } from '../heap';
import { fault } from '../host';
import { Attribute, Binding, Stack } from '../structures';
import { localOffset } from '../parser/names';
import { bindingAt, prefixOf, uriOf } from '../parser/namespaces';
import { spend } from '../work';

const POINTER: u32 = 4;
const MAX_INSERTION_SORT: u32 = 12;

export function uriPrecedes(aId: u32, bId: u32): bool {
  const a = bindingAt(aId);
  const b = bindingAt(bId);
  const shorter = min(a.uriLength, b.uriLength);
  if (shorter == 0) return b.uriLength != 0;
  spend(shorter);
  return compare(uriOf(a), a.uriLength, uriOf(b), b.uriLength) < 0;
}

/** No sort can place two equal items without comparing them, so this is also where a repeated attribute shows. */
function namePrecedes(a: Attribute, b: Attribute): bool {
  if (a.uriId != b.uriId) return uriPrecedes(a.uriId, b.uriId);
  const aLocal = localOffset(a.prefixLength);
  const bLocal = localOffset(b.prefixLength);
  const order = compare(a.name + aLocal, a.nameLength - aLocal, b.name + bLocal, b.nameLength - bLocal);
  if (order == 0) {
    const later = a.name > b.name ? a : b;
    fault(Fault.RepeatedAttribute, later.name, later.name, later.nameLength);
  }
  return order < 0;
}

function attributePrecedes(a: Attribute, b: Attribute): bool {
  return a.sortKey == b.sortKey ? namePrecedes(a, b) : a.sortKey < b.sortKey;
}

function bindingPrecedes(a: Binding, b: Binding): bool {
  return compare(prefixOf(a), a.prefixLength, prefixOf(b), b.prefixLength) < 0;
}

function precedes<T>(a: T, b: T): bool {
  if (a instanceof Attribute) return attributePrecedes(a, changetype<Attribute>(b));
  return bindingPrecedes(changetype<Binding>(a), changetype<Binding>(b));
}

export function addItem<T>(list: Stack, item: T): void {
  store<T>(extend(list, POINTER), item);
}

export function itemCount(list: Stack): u32 {
  return list.size / POINTER;
}

export function itemAt<T>(list: Stack, index: u32): T {
  return load<T>(list.base + index * POINTER);
}

function setItem<T>(list: Stack, index: u32, item: T): void {
  store<T>(list.base + index * POINTER, item);
}

function insertionSort<T>(list: Stack, length: u32): void {
  for (let next: u32 = 1; next < length; next++) {
    const item = itemAt<T>(list, next);
    let hole = next;
    for (; hole > 0 && precedes<T>(item, itemAt<T>(list, hole - 1)); hole--)
      setItem(list, hole, itemAt<T>(list, hole - 1));
    setItem(list, hole, item);
  }
}

function siftDown<T>(list: Stack, item: T, hole: u32, length: u32): void {
  for (let child = hole * 2 + 1; child < length; child = hole * 2 + 1) {
    if (child + 1 < length && precedes<T>(itemAt<T>(list, child), itemAt<T>(list, child + 1))) child++;
    if (!precedes<T>(item, itemAt<T>(list, child))) break;
    setItem(list, hole, itemAt<T>(list, child));
    hole = child;
  }
  setItem(list, hole, item);
}

function heapSort<T>(list: Stack, length: u32): void {
  for (let parent = length / 2; parent > 0; parent--)
    siftDown<T>(list, itemAt<T>(list, parent - 1), parent - 1, length);
  for (let end = length - 1; end > 0; end--) {
    const item = itemAt<T>(list, end);
    setItem(list, end, itemAt<T>(list, 0));
    siftDown<T>(list, item, 0, end);
  }
}

export function sort<T>(list: Stack): void {
  const length = itemCount(list);
  if (length > MAX_INSERTION_SORT) heapSort<T>(list, length);
  else if (length > 1) insertionSort<T>(list, length);
}
