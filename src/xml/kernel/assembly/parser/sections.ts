// Comments, processing instructions and CDATA sections: an opening, then content in pieces up to a closing mark.
import { Fault, Token } from '../../protocol';
import {
  append,
  byteAt,
  COLON,
  CR,
  HYPHEN,
  isSpace,
  LEAD_EF,
  LOWER_CASE_BIT,
  matchedLength,
  skipSpace,
  SPACE,
  spells,
  startsWith,
} from '../bytes';
import {
  writeCharacter,
  writeMarkup,
  writeMarkupAscii,
  writeMarkupByte,
  writeMarkupData,
  writeText,
} from '../writer/characters';
import { batchSection } from '../batch/batch';
import { readDoctype } from './doctype';
import { fault } from '../host';
import { batch, input, parser, piece, Section, target } from '../layout';
import { skipLocalName } from './names';
import { checkHighCharacter, skipPlainSection } from './scan';
import { awaitsLineFeed, normalizedReturn } from './text';
import { checkTokenLength, failUnlessAtEnd, needInput, offsetOf } from './window';

function mayBegin(address: usize, literal: string): bool {
  return address + matchedLength(address, literal) >= input.end;
}

function enter(section: Section, contentStart: usize): Token {
  parser.section = section;
  input.cursor = contentStart;
  // Canonical XML §2.3: a line feed parts the root from the comments and instructions around it.
  if (parser.depth == 0 && parser.sawRoot) writeMarkupAscii('\n');
  return Token.None;
}

/** Reads what begins with "<!". */
export function readBang(): Token {
  const start = input.cursor;
  if (startsWith(start, '<!--')) {
    enter(Section.Comment, start + 4);
    writeMarkupAscii('<!--');
    return Token.None;
  }
  if (startsWith(start, '<![CDATA[')) {
    if (parser.depth == 0) fault(Fault.TextOutsideRoot, start, 0, 0);
    return enter(Section.Cdata, start + 9);
  }
  if (startsWith(start, '<!DOCTYPE')) return readDoctype();
  if (!mayBegin(start, '<!--') && !mayBegin(start, '<![CDATA[') && !mayBegin(start, '<!DOCTYPE')) {
    fault(Fault.UnknownMarkup, start, 0, 0);
  }
  return needInput();
}

function isReservedTarget(name: usize, length: u32): bool {
  const XML_IN_LOWER_CASE: u32 = 0x6c6d78;
  return length == 3 && ((load<u32>(name) & 0xffffff) | (LOWER_CASE_BIT * 0x010101)) == XML_IN_LOWER_CASE;
}

/** Reads "<?" and the target. */
export function readInstruction(): Token {
  const name = input.cursor + 2;
  const nameEnd = skipLocalName(name);
  const length = u32(nameEnd - name);
  if (mayBegin(nameEnd, '?>') && !startsWith(nameEnd, '?>')) return needInput();
  if (length == 0 || byteAt(nameEnd) == COLON) fault(Fault.BadTarget, name, 0, 0);
  if (!isSpace(byteAt(nameEnd)) && !startsWith(nameEnd, '?>')) failUnlessAtEnd(Fault.SpaceExpected, nameEnd);
  checkTokenLength(nameEnd);
  if (isReservedTarget(name, length)) {
    if (!spells(name, length, 'xml')) fault(Fault.BadTarget, name, 0, 0);
    if (offsetOf(input.cursor) != 0) fault(Fault.MisplacedDeclaration, input.cursor, 0, 0);
    return enter(Section.Declaration, nameEnd);
  }
  target.size = 0;
  append(target, name, length);
  enter(Section.InstructionSpace, nameEnd);
  writeMarkupAscii('<?');
  writeMarkup(name, length);
  return Token.None;
}

function readInstructionSpace(): Token {
  const data = skipSpace(input.cursor);
  input.cursor = data;
  if (!startsWith(data, '?>')) {
    if (mayBegin(data, '?>')) return needInput();
    writeMarkupAscii(' ');
  }
  parser.section = Section.Instruction;
  return Token.None;
}

function closingMark(): string {
  if (parser.section == Section.Cdata) return ']]>';
  return parser.section == Section.Comment ? '-->' : '?>';
}

function writeRun(start: usize, length: u32): void {
  if (parser.section == Section.Cdata) writeText(start, length);
  else writeMarkupData(start, length);
}

function writeByte(byte: u32): void {
  if (parser.section == Section.Cdata) writeCharacter(byte);
  else writeMarkupByte(byte);
}

/** Handles the byte that ended a plain run. Returns where to go on, which is `address` itself if the piece stops. */
function readSpecial(address: usize, mark: string): usize {
  const byte = byteAt(address);
  if (startsWith(address, mark) || mayBegin(address, mark)) return address;
  if (byte == LEAD_EF) {
    checkHighCharacter(address);
    writeRun(address, 3);
    return address + 3;
  }
  if (byte == CR) {
    if (awaitsLineFeed(address)) return address;
    const character = normalizedReturn(address);
    if (character != 0) writeByte(character);
    return address + 1;
  }
  if (byte < SPACE) fault(Fault.IllegalCharacter, address, address, 1);
  if (byte == HYPHEN && byteAt(address + 1) == HYPHEN) fault(Fault.HyphensInComment, address, 0, 0);
  writeByte(byte);
  return address + 1;
}

function reportPiece(section: Section): Token {
  if (section == Section.Declaration) return Token.None;
  if (section == Section.Cdata) return piece.size > 0 ? Token.Text : Token.None;
  const token = section == Section.Comment ? Token.Comment : Token.Instruction;
  if (batch.isOfEvents) batchSection(token);
  return parser.isEventMode ? token : Token.None;
}

/** Reads on within the open section. `parser.section` is back at `Content` with the last piece. */
export function readSection(): Token {
  const section = parser.section;
  if (section == Section.InstructionSpace) return readInstructionSpace();
  const mark = closingMark();
  let from = input.cursor;
  while (true) {
    const stop = skipPlainSection(from, mark.charCodeAt(0));
    if (stop > from) writeRun(from, u32(stop - from));
    from = readSpecial(stop, mark);
    if (from == stop) break;
  }
  if (startsWith(from, mark)) {
    from += mark.length;
    if (section != Section.Cdata) writeMarkupAscii(mark);
    if (!parser.sawRoot) writeMarkupAscii('\n');
    parser.section = Section.Content;
  } else if (from == input.cursor) {
    return needInput();
  }
  input.cursor = from;
  return reportPiece(section);
}
