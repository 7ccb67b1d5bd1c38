// Names and namespace URIs are interned, so that the host makes one string for each and not one for each use.
// The table only saves time. What finds no place in it is spelled out wherever it occurs.
import { NO_SYMBOL } from '../../protocol';
import { append, equal, firstWord } from '../bytes';
import { at, count, push } from '../heap';
import { Symbol } from './structures';
import { SYMBOL_SLOT_COUNT, SYMBOL_SLOTS, symbols, symbolText } from '../layout';

const MAX_SYMBOLS: u32 = SYMBOL_SLOT_COUNT / 2;
const MAX_SYMBOL_BYTES: u32 = 256;
/** Every record keeps the host's strings for the table alive. */
const MAX_TOTAL_BYTES: u32 = 65536;
/** A document can choose names that collide, and gains nothing by it. */
const MAX_PROBES: u32 = 8;
const WORD: u32 = 8;

export function symbolAt(id: u32): Symbol {
  return at<Symbol>(symbols, id - 1);
}

export function symbolCount(): u32 {
  return count<Symbol>(symbols);
}

function firstSlot(start: usize, length: u32): u32 {
  const last = length > WORD ? load<u64>(start + length - WORD) : 0;
  const mixed = (firstWord(start, length) + rotl(last, 29) + length) * 0x9e3779b97f4a7c15;
  return u32(mixed >> (64 - ctz(SYMBOL_SLOT_COUNT)));
}

function addSymbol(slot: usize, start: usize, length: u32): u32 {
  if (symbolCount() == MAX_SYMBOLS || symbolText.size + length > MAX_TOTAL_BYTES) return NO_SYMBOL;
  const symbol = push<Symbol>(symbols);
  symbol.text = append(symbolText, start, length);
  symbol.length = length;
  store<u16>(slot, symbolCount());
  return symbolCount();
}

/** Returns an id from 1, or `NO_SYMBOL`. */
export function intern(start: usize, length: u32): u32 {
  if (length == 0 || length > MAX_SYMBOL_BYTES) return NO_SYMBOL;
  const first = firstSlot(start, length);
  for (let probe: u32 = 0; probe < MAX_PROBES; probe++) {
    const slot = SYMBOL_SLOTS + 2 * ((first + probe) & (SYMBOL_SLOT_COUNT - 1));
    const id: u32 = load<u16>(slot);
    if (id == NO_SYMBOL) return addSymbol(slot, start, length);
    const symbol = symbolAt(id);
    if (equal(symbolText.base + symbol.text, symbol.length, start, length)) return id;
  }
  return NO_SYMBOL;
}
