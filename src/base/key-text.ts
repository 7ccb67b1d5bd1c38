// Rule 13: recognises a key that was given where a path or a name belongs, so that no message repeats it.

/** More than any message quotes, and enough to reach the private part of a JWK. */
const EXAMINED_CHARACTERS = 8192;

const PRIVATE_PEM = /PRIVATE(?:\s|%20|\+)KEY(?:\sBLOCK)?-----/;
/** RFC 7518 §6: `d` is the private part, and `k` a secret. A shell may have taken the quotes away, or escaped them. */
const PRIVATE_JWK = /(?:^|[{,])\s?[\s\\"']{0,40}[dk][\\"']{0,4}\s?:[\s\\"']{0,8}[\w+/-]{16}/;
const BASE64_SEQUENCE = /(?<![A-Za-z\d+])M[A-I][A-Za-z\d+/]{58}/g;
/** PKCS#8, PKCS#1, SEC 1 and PKCS#12 are each a SEQUENCE that begins with a small version. Public structures are not. */
const PRIVATE_DER_IN_HEX = /^30(?:[0-7].|80|81..|82....)02010[013](?:30|02|04)/;

/** Line breaks, as they are and as an environment file spells them. */
const LINE_BREAK = /[\r\n]|\\[rn]/;
const SHORTEST_SECRET_BYTES = 16;
/** That is a thumbprint or a key identifier, which people need to see, and no length of a key. */
const SHA1_BYTES = 20;
/** Random base64 has two fifths of its characters in each case. Words and paths have few capitals. */
const LEAST_SHARE_OF_EACH_CASE = 0.1;
/** In random base64 a sixth of the characters are a small letter after another, and in names such as X509SubjectName most are. */
const MOST_SHARE_IN_WORDS = 0.5;
const LEAST_SHARE_OF_STEPS = 0.06;

/** Whether the text holds a private key as PEM, as a JWK or as DER in base64. Nothing else looks like those. */
export function holdsPrivateKey(whole: string): boolean {
  const text = whole.slice(0, EXAMINED_CHARACTERS);
  if (PRIVATE_PEM.test(text) || PRIVATE_JWK.test(text)) return true;
  const sequences = text.match(BASE64_SEQUENCE) ?? [];
  return sequences.some((base64) => PRIVATE_DER_IN_HEX.test(Buffer.from(base64, 'base64').toString('hex')));
}

function isHexSecret(text: string): boolean {
  const digits = text.replace(/^0x|[: ]/g, '');
  return /^[\da-f]+$/i.test(digits) && digits.length >= 2 * SHORTEST_SECRET_BYTES && digits.length !== 2 * SHA1_BYTES;
}

/** Random base64 begins with a slash once in 64 times, and seldom goes on like /home/ or with several short steps. */
function isAbsolutePath(text: string): boolean {
  return /^\/[a-z]{3,}\/|^(?:\/[A-Za-z\d]{1,12}){3,}$/.test(text);
}

/** As Invoice_2024_Q1_ACME or B2B/EDI/out: each part is in one case, or is made of capitalised words. */
function isJoinedNames(text: string): boolean {
  const parts = text.split(/[/_-]/);
  const isInOneCase = (part: string): boolean => /^(?:[A-Z\d]*|[a-z\d]*)$/.test(part);
  const isCapitalised = (part: string): boolean => /^(?:[A-Z][a-z]{2,})+[A-Z]?\d*$/.test(part);
  return parts.length > 1 && parts.every((part) => isInOneCase(part) || isCapitalised(part));
}

function isBase64Secret(text: string): boolean {
  if (!/^(?:[A-Za-z\d+/]{22,}|[\w-]{22,})={0,2}$/.test(text)) return false;
  if (text.endsWith('=')) return true;
  if (isAbsolutePath(text) || isJoinedNames(text)) return false;
  const shareOf = (letters: RegExp): number => (text.match(letters)?.length ?? 0) / text.length;
  const hasBothCases = Math.min(shareOf(/[A-Z]/g), shareOf(/[a-z]/g)) >= LEAST_SHARE_OF_EACH_CASE;
  // Paths, selectors and names such as /Envelope/Body/CardNo are written in the same alphabet.
  const isPathLike = !/\d/.test(text) || shareOf(/\/[A-Za-z][a-z]{2}/g) >= LEAST_SHARE_OF_STEPS;
  const mostInWords = isPathLike ? MOST_SHARE_IN_WORDS / 2 : MOST_SHARE_IN_WORDS;
  return hasBothCases && shareOf(/(?<=[a-z])[a-z]/g) < mostInWords;
}

/** Also takes in any long run of hex or base64. That may be harmless, so it is a reason to hide text, and not to refuse it. */
export function mayBeSecret(whole: string): boolean {
  if (whole.length < SHORTEST_SECRET_BYTES) return false;
  const joined = whole
    .slice(0, EXAMINED_CHARACTERS)
    .split(LINE_BREAK)
    .map((line) => line.trim())
    .join('');
  return holdsPrivateKey(whole) || isHexSecret(joined) || isBase64Secret(joined);
}
