import type { Matcher } from '../../xml/selectors/matcher.js';
import type { Naming } from '../../xml/selectors/naming.js';
import type { OpenElement } from '../../xml/reader/open-element.js';
import type { Path } from '../../xml/selectors/selector.js';
import type { Walk } from '../../xml/reader/walk.js';

interface Subtree {
  readonly matcher: Matcher;
  isOpen: boolean;
}

/** For each path that a condition names: whether the reader is within an element that matches it. */
export class Subtrees {
  readonly #walk: Walk;
  readonly #byPath = new Map<Path, Subtree>();
  readonly #distinct = new Map<string, Subtree>();

  constructor(walk: Walk, paths: readonly Path[], naming: Naming) {
    this.#walk = walk;
    for (const path of paths) {
      const key = JSON.stringify(path);
      const subtree = this.#distinct.get(key) ?? {
        matcher: naming.matcher({ paths: [path] }, walk.reader),
        isOpen: false,
      };
      this.#distinct.set(key, subtree);
      this.#byPath.set(path, subtree);
    }
  }

  readonly isWithin = (path: Path): boolean => this.#byPath.get(path)?.isOpen ?? false;

  /** Returns whether the element being visited changed any answer. */
  enter(element: OpenElement): boolean {
    let hasChanged = false;
    for (const subtree of this.#distinct.values()) {
      if (!subtree.matcher.matches(element) || subtree.isOpen) continue;
      subtree.isOpen = hasChanged = true;
      this.#walk.onEnd(() => {
        subtree.isOpen = false;
      });
    }
    return hasChanged;
  }
}
