import { MIMEType } from 'node:util';
import { redeclared } from '../../../io/encodings/redeclare.js';

function parseType(contentType: string | undefined): MIMEType | undefined {
  try {
    return contentType === undefined ? undefined : new MIMEType(contentType);
  } catch {
    return undefined;
  }
}

export function isXmlType(contentType: string | undefined): boolean {
  return /^(text\/xml|application\/(.+\+)?xml)$/.test(parseType(contentType)?.essence ?? '');
}

/** The type is not signed, so it must not be able to send XML to a parser of something else. */
export function xmlTypeFor(contentType: string | undefined, charset: 'utf-8' | 'as given' | undefined): string {
  const given = parseType(contentType);
  const label = charset === 'as given' ? given?.params.get('charset') : charset;
  const type = given && isXmlType(contentType) ? given : new MIMEType('application/xml');
  if (label) type.params.set('charset', label);
  else type.params.delete('charset');
  return String(type);
}

/** RFC 7303 §3.2: a byte-order mark counts first, then `charset`, and only then the XML declaration. */
export function inCharset(body: AsyncIterable<Uint8Array>, contentType: string | undefined): AsyncIterable<Uint8Array> {
  const charset = parseType(contentType)?.params.get('charset');
  return charset ? redeclared(body, charset) : body;
}
