const MIB = 2 ** 20;

/** How much memory a job spends on speed. */
export interface MemoryMode {
  /** How much a spool holds before it moves to a temporary file. */
  readonly spoolMemoryBytes: number;
  /** Whether a large digest may be computed on a worker thread, which has a heap of its own. */
  readonly hashesOnThread: boolean;
}

export const MEMORY_MODES = {
  normal: { spoolMemoryBytes: 8 * MIB, hashesOnThread: true },
  /** For the HTTP wrappers, which run many jobs at once, and for SAML's `entities`. */
  low: { spoolMemoryBytes: MIB, hashesOnThread: false },
} as const satisfies Record<string, MemoryMode>;
