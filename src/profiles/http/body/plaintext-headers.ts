// Rule 13: under a policy that encrypts, no header may tell of the plaintext, or let a client test a guess at it.
import type { OutgoingHttpHeaders, ServerResponse } from 'node:http';
import { isDigestHeader } from '../../../io/mime/digest-headers.js';
import type { HeaderMap } from './message.js';

const UNMATCHED_TAG = '"xmlseal-encrypted"';

export function removePlaintextHeaders(headers: HeaderMap): void {
  for (const name of [...headers.keys()]) if (isDigestHeader(name) || name === 'content-range') headers.delete(name);
}

/**
 * A handler's entity tag may be the hash of the plaintext, so its 304 or 412 would confirm a guess. No tag goes out, so
 * none can match (RFC 9110 §13.1). `If-Match` then fails: without it, a guarded write would become an unguarded one.
 */
export function disableEntityTags(request: HeaderMap): void {
  const namesTags = (name: string): boolean => (request.get(name) ?? '*').trim() !== '*';
  if (namesTags('if-match')) request.set('if-match', UNMATCHED_TAG);
  if (namesTags('if-none-match')) {
    request.delete('if-none-match');
    // RFC 9110 §13.1.3: it was to be ignored beside that header.
    request.delete('if-modified-since');
  }
  request.delete('if-range');
}

/** A digest of a streamed body is sent after it. */
export function removeDigestTrailers(response: ServerResponse): void {
  const addTrailers = response.addTrailers.bind(response);
  response.addTrailers = (trailers: OutgoingHttpHeaders | readonly [string, string][]): void => {
    const fields = (Array.isArray(trailers) ? trailers : Object.entries(trailers)) as [string, string][];
    addTrailers(fields.filter(([name]) => !isDigestHeader(name.toLowerCase())));
  };
}
