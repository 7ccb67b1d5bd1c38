export const LINE_FEED = 0x0a;
export const RETURN = 0x0d;
export const SPACE = 0x20;
export const BANG = 0x21;
const QUOTE = 0x22;
export const AMPERSAND = 0x26;
const APOSTROPHE = 0x27;
export const HYPHEN = 0x2d;
export const SLASH = 0x2f;
export const SEMICOLON = 0x3b;
export const LESS_THAN = 0x3c;
export const EQUALS = 0x3d;
export const GREATER_THAN = 0x3e;
export const QUESTION = 0x3f;
export const OPEN_BRACKET = 0x5b;
export const CLOSE_BRACKET = 0x5d;

export function isQuote(byte: number): boolean {
  return byte === QUOTE || byte === APOSTROPHE;
}

export function isContinuation(byte: number): boolean {
  return (byte & 0xc0) === 0x80;
}
