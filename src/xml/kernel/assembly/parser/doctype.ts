// The kernel only finds where a document type declaration ends. What it declares is for the host to read.
import { Fault, Token } from '../../protocol';
import { APOSTROPHE, byteAt, CLOSE_BRACKET, GREATER_THAN, LESS_THAN, OPEN_BRACKET, QUOTE, startsWith } from '../bytes';
import { fault } from '../host';
import { input, parser } from '../layout';
import { checkTokenLength, needInput } from './window';

function skipPast(from: usize, mark: string): usize {
  const first = u32(mark.charCodeAt(0));
  while (from < input.end && !(byteAt(from) == first && startsWith(from, mark))) from++;
  return from + mark.length;
}

export function readDoctype(): Token {
  if (parser.sawRoot || parser.sawDoctype) fault(Fault.MisplacedDoctype, input.cursor, 0, 0);
  let inSubset = false;
  for (let next = input.cursor + 1; next < input.end;) {
    const byte = byteAt(next++);
    if (byte == QUOTE) next = skipPast(next, '"');
    else if (byte == APOSTROPHE) next = skipPast(next, "'");
    else if (byte == LESS_THAN && startsWith(next, '!--')) next = skipPast(next + 3, '-->');
    else if (byte == LESS_THAN && startsWith(next, '?')) next = skipPast(next + 1, '?>');
    else if (byte == OPEN_BRACKET || byte == CLOSE_BRACKET) inSubset = byte == OPEN_BRACKET;
    else if (byte == GREATER_THAN && !inSubset) {
      checkTokenLength(next);
      parser.sawDoctype = true;
      input.cursor = next;
      return Token.Doctype;
    }
  }
  return needInput();
}
