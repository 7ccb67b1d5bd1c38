// Headers that carry a hash of the content. Beside encrypted content, one lets anybody test a guess at the plaintext.

const HASH = '(?:digest|hash|md5|sha|crc)';
const DIGEST_HEADERS = [
  /(?:^|-)(?:etag|checksum)(?:-|$)/,
  // Content-MD5, Content-Digest, Repr-Digest, X-Amz-Content-Sha256 and their like.
  new RegExp(`(?:^|-)(?:content|repr|unencoded|identity|body|payload|file|goog|meta)-${HASH}`),
  // Digest, X-SHA256 and their like.
  new RegExp(`^(?:x-)?${HASH}[-\\d]*(?:c|sum|hash)?$`),
];

/** The name is in lower case. RFC 9530 §4: a `Want-` header only names algorithms. */
export function isDigestHeader(name: string): boolean {
  return !name.startsWith('want-') && DIGEST_HEADERS.some((pattern) => pattern.test(name));
}
