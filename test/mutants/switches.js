// What instrumented code calls. While no mutant is on, it notes the mutants that would have changed a value,
// since only a test in which that happens can tell a mutant from the original.
const MAX_USES = 2_000_000;
const COMPARE = { '<': (a, b) => a < b, '<=': (a, b) => a <= b, '>': (a, b) => a > b, '>=': (a, b) => a >= b };
const SHIFTED = { '<': '<=', '<=': '<', '>': '>=', '>=': '>' };

let active;
let uses = 0;
let affecting = new Set();

export const mutation = {
  /** Returns the set that fills with the mutants that would change a value. */
  turnOn(id) {
    [active, uses, affecting] = [id, 0, new Set()];
    return affecting;
  },

  isOn(id) {
    if (id !== active) return false;
    if (++uses > MAX_USES) throw new Error('the mutant loops without end');
    return true;
  },

  affects(id) {
    affecting.add(id);
  },

  force(id, constant, value) {
    if (value instanceof Promise) return value.then((result) => this.force(id, constant, result));
    if (Boolean(value) === constant) return value;
    affecting.add(id);
    return this.isOn(id) ? constant : value;
  },

  shift(id, operator, left, right) {
    return this.force(id, COMPARE[SHIFTED[operator]](left, right), COMPARE[operator](left, right));
  },

  swap(id, original, other) {
    affecting.add(id);
    return this.isOn(id) ? other : original;
  },

  keepAll(id, predicate) {
    // Not every method called filter is an array's.
    if (typeof predicate !== 'function') return predicate;
    return (...values) => this.force(id, true, predicate(...values));
  },
};
