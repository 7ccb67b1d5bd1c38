// A scope stands for the namespaces in force at an element, in the input and in every output. Where two tags have the
// same scope, they resolve and are rendered in the same way, so one can be the template of the other.
// Equal scopes come from the same declarations in the same order. The stack of bindings then has the same entries, so the
// binding indexes, prefix ids and URI ids that a template holds mean the same in both.
import { NO_SYMBOL } from '../../protocol';
import { intern } from '../batch/symbols';
import { ScopeStep } from './structures';
import { parser, SCOPE_STEP_COUNT, SCOPE_STEPS } from '../layout';

/** A scope is a serial number. The numbers keep pace with the elements, so that one also tells its age. */
const SCOPES_PER_ELEMENT: u64 = 16;
/** In place of a writer: the step is a declaration in the input. */
const IN_INPUT: usize = 0;

/** About the index of the element at which a scope first arose. */
export function originOf(scope: u64): u64 {
  return scope / SCOPES_PER_ELEMENT;
}

function newScope(): u64 {
  return (parser.lastScope = max(parser.lastScope + 1, parser.elementCount * SCOPES_PER_ELEMENT));
}

/** The same step from the same scope leads to the same scope, for as long as it is remembered. */
function scopeAfter(from: u64, writer: usize, prefix: u32, uri: u32): u64 {
  const mixed = (from + (u64(writer) << 8) + (u64(prefix) << 32) + (u64(uri) << 44)) * 0x9e3779b97f4a7c15;
  const step = changetype<ScopeStep>(
    SCOPE_STEPS + usize(mixed >> (64 - ctz(SCOPE_STEP_COUNT))) * offsetof<ScopeStep>(),
  );
  const isSame = step.from == from && step.writer == writer && step.prefix == prefix && step.uri == uri;
  if (isSame && step.index > parser.changedAt) return step.to;
  step.from = from;
  step.writer = writer;
  step.prefix = prefix;
  step.uri = uri;
  step.index = parser.elementCount;
  return (step.to = newScope());
}

/** A writer has declared a namespace on the open element. */
export function noteRendering(writer: usize, prefixId: u32, uriId: u32): void {
  parser.top.scope = scopeAfter(parser.top.scope, writer, prefixId, uriId);
}

/** The open element declares a namespace. */
export function noteDeclaration(prefix: usize, prefixLength: u32, uri: usize, uriLength: u32): void {
  const prefixSymbol = intern(prefix, prefixLength);
  const uriSymbol = intern(uri, uriLength);
  const isKnown = (prefixSymbol != NO_SYMBOL || prefixLength == 0) && (uriSymbol != NO_SYMBOL || uriLength == 0);
  parser.top.scope = isKnown ? scopeAfter(parser.top.scope, IN_INPUT, prefixSymbol, uriSymbol) : newScope();
}
