import { Fault } from '../protocol';
import { fault } from './host';
import { input, limits, parser } from './layout';

/** Counts work that the size of the input does not bound by itself: output, and searches through what is in scope. */
export function spend(bytes: u32): void {
  parser.work += bytes;
  if (parser.work > limits.work) fault(Fault.WorkBytesLimit, input.tokenStart, 0, 0);
}
