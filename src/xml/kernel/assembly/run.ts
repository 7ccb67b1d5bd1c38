// The loop that both modes share.
import { Fault, Token } from '../protocol';
import { BANG, byteAt, LESS_THAN, QUESTION, skipSpace, SLASH } from './bytes';
import { fault } from './host';
import { input, parser, piece, Section } from './layout';
import { readBang, readInstruction, readSection } from './parser/sections';
import { closeElement, finishStartTag, readEndTag, readStartTag } from './parser/tags';
import { readText } from './parser/text';
import { leaveEntity, needInput } from './parser/window';
import { mayTakeFastPath, takeFastPath } from './fast-path/fast-path';

function readOutsideRoot(): Token {
  const next = skipSpace(input.cursor);
  input.cursor = next;
  if (byteAt(next) == LESS_THAN) return Token.None;
  if (next < input.end) fault(Fault.TextOutsideRoot, next, 0, 0);
  return input.isFinal && parser.sawRoot ? Token.Done : needInput();
}

function readToken(): Token {
  if (mayTakeFastPath()) takeFastPath();
  const start = input.cursor;
  input.tokenStart = start;
  if (parser.section != Section.Content) return readSection();
  if (byteAt(start) != LESS_THAN) {
    if (parser.depth == 0) return readOutsideRoot();
    return start == input.end && input.inEntity ? leaveEntity() : readText();
  }
  const second = byteAt(start + 1);
  if (second == SLASH) return readEndTag();
  if (second == BANG) return readBang();
  return second == QUESTION ? readInstruction() : readStartTag();
}

function finishLastStop(): Token {
  if (parser.stop == Token.Start) return finishStartTag();
  if (parser.stop == Token.End) closeElement();
  return Token.None;
}

/** Reads to the next token in event mode, or in scan mode to the next that is watched or needs the host. */
export function run(isEventMode: bool): Token {
  parser.isEventMode = isEventMode;
  piece.size = 0;
  let token = finishLastStop();
  while (token == Token.None) token = parser.mustPause ? Token.Pause : readToken();
  if (token == Token.Pause || token == Token.NeedInput) {
    parser.mustPause = false;
    parser.deliveredSincePause = 0;
  }
  parser.stop = token;
  return token;
}
