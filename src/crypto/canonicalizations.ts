import { AlgorithmTable } from './table.js';
import { EXC_C14N } from './uris.js';

export const METHODS = ['c14n', 'c14n11', 'exc-c14n'] as const;

/** Canonical XML 1.0, Canonical XML 1.1, or Exclusive Canonical XML. */
export type CanonicalizationMethod = (typeof METHODS)[number];

const C14N = 'http://www.w3.org/TR/2001/REC-xml-c14n-20010315';
const C14N11 = 'http://www.w3.org/2006/12/xml-c14n11';

export const CANONICALIZATIONS = new AlgorithmTable<{ method: CanonicalizationMethod; comments: boolean }>(
  'canonicalization method',
  {
    c14n: { uri: C14N, method: 'c14n', comments: false },
    c14n11: { uri: C14N11, method: 'c14n11', comments: false },
    'exc-c14n': { uri: EXC_C14N, method: 'exc-c14n', comments: false },
    'c14n-with-comments': { uri: `${C14N}#WithComments`, method: 'c14n', comments: true },
    'c14n11-with-comments': { uri: `${C14N11}#WithComments`, method: 'c14n11', comments: true },
    'exc-c14n-with-comments': { uri: `${EXC_C14N}WithComments`, method: 'exc-c14n', comments: true },
  },
);
