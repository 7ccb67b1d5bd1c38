// Character data, as much of it as the window holds.
import { Fault, Token } from '../../protocol';
import { AMPERSAND, byteAt, CLOSE_BRACKET, CR, GREATER_THAN, LEAD_EF, LESS_THAN, LF } from '../bytes';
import { writeCharacter, writeText } from '../writer/characters';
import { fault } from '../host';
import { input, parser, piece } from '../layout';
import { DECLARED_ENTITY, readReference } from './references';
import { checkHighCharacter, skipPlainText } from './scan';
import { checkTokenLength, needInput } from './window';

/** Whether the character after a carriage return is still to come. */
export function awaitsLineFeed(address: usize): bool {
  return address + 1 == input.end && !input.isFinal;
}

/** What a carriage return stands for (XML 1.0 §2.11), or 0 for nothing. In an entity it came from a reference. */
export function normalizedReturn(address: usize): u32 {
  if (input.inEntity) return CR;
  return byteAt(address + 1) == LF ? 0 : LF;
}

/** Handles the byte that ended a plain run. Returns where to go on, which is `address` itself if the text stops. */
function readSpecial(address: usize): usize {
  const byte = byteAt(address);
  if (byte == AMPERSAND) {
    const end = readReference(address);
    if (end == 0 || parser.referenced == DECLARED_ENTITY) return address;
    writeCharacter(parser.referenced);
    return end;
  }
  if (byte == CR) {
    if (awaitsLineFeed(address)) return address;
    const character = normalizedReturn(address);
    if (character != 0) writeCharacter(character);
  } else if (byte == GREATER_THAN) {
    if (byteAt(address - 1) == CLOSE_BRACKET && byteAt(address - 2) == CLOSE_BRACKET) {
      fault(Fault.CdataEndInText, address, 0, 0);
    }
    writeCharacter(byte);
  } else if (byte == LEAD_EF) {
    checkHighCharacter(address);
    writeText(address, 3);
    return address + 3;
  } else {
    if (address < input.end) fault(Fault.IllegalCharacter, address, address, 1);
    return address;
  }
  return address + 1;
}

/** The cursor is at something that text cannot get past by itself. */
function readObstacle(): Token {
  const end = byteAt(input.cursor) == AMPERSAND ? readReference(input.cursor) : 0;
  if (end == 0) return needInput();
  checkTokenLength(end);
  input.cursor = end;
  return Token.EntityReference;
}

export function readText(): Token {
  let from = input.cursor;
  while (true) {
    const stop = skipPlainText(from);
    if (stop > from) writeText(from, u32(stop - from));
    from = byteAt(stop) == LESS_THAN ? stop : readSpecial(stop);
    if (from == stop) break;
  }
  if (from == input.cursor) return readObstacle();
  input.cursor = from;
  return piece.size > 0 ? Token.Text : Token.None;
}
