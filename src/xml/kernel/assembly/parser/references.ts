// Character references and the five predefined entities: XML 1.0 §4.1 and §4.6.
import { Fault } from '../../protocol';
import {
  AMPERSAND,
  APOSTROPHE,
  byteAt,
  firstWord,
  GREATER_THAN,
  HASH,
  isDigit,
  isSpace,
  LESS_THAN,
  LOWER_A,
  LOWER_CASE_BIT,
  LOWER_X,
  QUOTE,
  SEMICOLON,
  SPACE,
  ZERO,
} from '../bytes';
import { fault } from '../host';
import { input, parser } from '../layout';
import { skipLocalName } from './names';

/** In `parser.referenced`: an entity that is not predefined. */
export const DECLARED_ENTITY: u32 = 0;
const PAST_UNICODE: u32 = 0x110000;
const NOT_A_DIGIT: u32 = 16;

function isXmlCharacter(code: u32): bool {
  if (code < SPACE) return isSpace(code);
  return code < 0xd800 || (code >= 0xe000 && code < 0xfffe) || (code >= 0x10000 && code < PAST_UNICODE);
}

function digitValue(byte: u32): u32 {
  if (isDigit(byte)) return byte - ZERO;
  const letter = (byte | LOWER_CASE_BIT) - LOWER_A;
  return letter < 6 ? letter + 10 : NOT_A_DIGIT;
}

/** A short name in ASCII, as `firstWord` reads it. */
function wordOf(name: string): u64 {
  let word: u64 = 0;
  for (let index = name.length - 1; index >= 0; index--) word = (word << 8) | name.charCodeAt(index);
  return word;
}

const AMP = wordOf('amp');
const LT = wordOf('lt');
const GT = wordOf('gt');
const QUOT = wordOf('quot');
const APOS = wordOf('apos');

function predefinedEntity(name: usize, length: u32): u32 {
  const word = firstWord(name, length);
  if (word == AMP) return AMPERSAND;
  if (word == LT) return LESS_THAN;
  if (word == GT) return GREATER_THAN;
  if (word == QUOT) return QUOTE;
  return word == APOS ? APOSTROPHE : DECLARED_ENTITY;
}

function skipDigits(from: usize, radix: u32): usize {
  let code: u32 = 0;
  for (let digit = digitValue(byteAt(from)); digit < radix; digit = digitValue(byteAt(++from))) {
    code = min(code * radix + digit, PAST_UNICODE);
  }
  parser.referenced = code;
  return from;
}

/** Reads the reference at an ampersand into `parser.referenced`. Returns its end, or 0 if the window ends first. */
export function readReference(start: usize): usize {
  const isCharacter = byteAt(start + 1) == HASH;
  const isHex = isCharacter && byteAt(start + 2) == LOWER_X;
  const body = start + 1 + u32(isCharacter) + u32(isHex);
  const end = isCharacter ? skipDigits(body, isHex ? 16 : 10) : skipLocalName(body);
  if (end >= input.end) return 0;
  if (end == body || byteAt(end) != SEMICOLON) fault(Fault.BadReference, start, 0, 0);
  if (!isCharacter) parser.referenced = predefinedEntity(body, u32(end - body));
  else if (!isXmlCharacter(parser.referenced))
    fault(Fault.IllegalCharacterReference, start, start, u32(end + 1 - start));
  return end + 1;
}

/** Writes a code point as UTF-8, and returns its length. */
export function encodeCharacter(to: usize, code: u32): u32 {
  if (code < 0x80) {
    store<u8>(to, code);
    return 1;
  }
  const length: u32 = code < 0x800 ? 2 : code < 0x10000 ? 3 : 4;
  for (let index = length - 1; index > 0; index--, code >>= 6) store<u8>(to + index, 0x80 | (code & 0x3f));
  store<u8>(to, (0xf00 >> length) | code);
  return length;
}
