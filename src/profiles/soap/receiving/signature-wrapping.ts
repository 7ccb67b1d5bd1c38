// Where an element stands is not signed. One that has been moved out of sight would still verify, and then be missing.
import { WSU } from '../../../xml/selectors/ids.js';
import { DSIG, XMLENC } from '../../../crypto/uris.js';
import { quote, XmlSealError } from '../../../base/errors.js';
import type { ValidatedReference } from '../../../signature/verify/validated-reference.js';
import type { Inbound } from './inbound.js';
import { WSSE, WSSE11 } from '../names.js';

const OF_SECURITY = [
  WSSE,
  WSSE11,
  WSU,
  DSIG,
  XMLENC,
  'urn:oasis:names:tc:SAML:2.0:assertion',
  'urn:oasis:names:tc:SAML:1.0:assertion',
];
/** What a signature may sign of itself, or of another. */
const OF_SIGNATURES =
  /\/(KeyInfo|SecurityTokenReference|BinarySecurityToken|SignatureValue|Object|Manifest|SignatureProperties|SignedProperties)$/;

/** With `givesDocument`, a part of an unsigned header is not lost, and may be signed. */
export function assertNoneDisplaced(
  { outline, header }: Inbound,
  references: readonly ValidatedReference[],
  givesDocument: boolean,
): void {
  const tokens = header.children.filter(({ namespaceURI }) => OF_SECURITY.includes(namespaceURI));
  const places = new Set([
    1,
    outline.header,
    ...outline.blocks.map(({ index }) => index),
    ...tokens.map((token) => header.indexOf(token)),
  ]);
  const apexes = references.flatMap(({ apex }) => apex ?? []).sort((a, b) => a.index - b.index);
  let signedUntil = 0;
  for (const { index, lastIndex, path, position, signatures } of apexes) {
    const isInSight =
      places.has(index) ||
      index >= outline.body ||
      index <= signedUntil ||
      (signatures.length > 0 && OF_SIGNATURES.test(path));
    if (!isInSight && (!givesDocument || path.endsWith('/Timestamp'))) {
      throw new XmlSealError(
        'ERR_NOT_COVERED',
        `the signed element ${quote(path)} is neither a header nor in the Body, and may have been moved`,
        { position },
      );
    }
    signedUntil = Math.max(signedUntil, lastIndex);
  }
}
