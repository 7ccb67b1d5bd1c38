// How a policy names the parts of a message.
import type { Naming } from '../../xml/selectors/naming.js';
import type { Selector } from '../../xml/selectors/selector.js';

const KEYWORDS = ['body', 'timestamp', 'attachments', 'username', 'token', 'signature'] as const;
export type Keyword = (typeof KEYWORDS)[number];

/** One of the keywords, or a selector. */
export type PartName = Keyword | (string & Record<never, never>);

export const SIGNED_BY_DEFAULT: readonly Keyword[] = ['body', 'timestamp', 'attachments'];

export class Parts {
  readonly selectors: readonly Selector[];

  constructor(
    private readonly names: readonly PartName[],
    naming: Naming,
  ) {
    this.selectors = names.filter((name) => !KEYWORDS.includes(name as Keyword)).map((text) => naming.selector(text));
  }

  get isEmpty(): boolean {
    return this.names.length === 0;
  }

  has(keyword: Keyword): boolean {
    return this.names.includes(keyword);
  }
}

/** The elements of the `Security` header that keywords stand for. */
export const HEADER_PARTS = {
  timestamp: 'Timestamp',
  username: 'UsernameToken',
  token: 'BinarySecurityToken',
  signature: 'Signature',
} as const;
