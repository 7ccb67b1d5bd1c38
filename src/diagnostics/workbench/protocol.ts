// What the page and its server say to each other. The server keeps nothing, so each request carries it all.

export type RangeKind = 'signed' | 'unsigned' | 'failing' | 'encrypted' | 'signature';

export interface Range {
  readonly kind: RangeKind;
  readonly text: string;
}

export interface Form {
  readonly document: string;
  /** Pasted keys and certificates. */
  readonly keyText: string;
  /** Dropped ones, in base64. */
  readonly keyFiles: readonly string[];
  readonly password: string;
  readonly secret: string;
  /** What to sign, encrypt or require. Empty for the whole document. */
  readonly selector: string;
  readonly allow: readonly string[];
  readonly certificatesAreRoots: boolean;
}

export interface Failure {
  readonly code: string;
  readonly message: string;
}

/** One `SignatureValue`, or one reference. */
export interface Check {
  readonly title: string;
  readonly outcome: 'holds' | 'fails' | 'unchecked';
  readonly problem: string | undefined;
  readonly cause: string | undefined;
  /** The canonical `SignedInfo`, or what was digested. */
  readonly bytes: string | undefined;
}

export interface Analysis {
  readonly failure: Failure | undefined;
  /** The verdict in words, line by line. */
  readonly summary: readonly string[];
  readonly checks: readonly Check[];
  readonly ranges: readonly Range[];
}

/** Only the parts of the page that an action changes. */
export interface Answer {
  readonly failure?: Failure;
  readonly document?: string;
  readonly keyText?: string;
  readonly analysis?: Analysis;
}

/** `open` takes a file in any encoding: its `document` is base64. */
export type Action = 'sample' | 'open' | 'sign' | 'verify' | 'encrypt' | 'decrypt';
