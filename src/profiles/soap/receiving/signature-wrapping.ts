// Against signature wrapping. The position of an element is not signed, so one that has been moved to where nothing
// reads it would still verify, and then be missing from the result.
import { WSU } from '../../../xml/selectors/ids.js';
import { DSIG, XMLENC } from '../../../crypto/uris.js';
import { quote, XmlSealError } from '../../../base/errors.js';
import type { ValidatedReference } from '../../../signature/verify/single-reference.js';
import type { Inbound } from './inbound.js';
import { WSSE, WSSE11 } from '../names.js';

const TOKEN_NAMESPACES = [
  WSSE,
  WSSE11,
  WSU,
  DSIG,
  XMLENC,
  'urn:oasis:names:tc:SAML:2.0:assertion',
  'urn:oasis:names:tc:SAML:1.0:assertion',
];
/** What a signature may sign of itself, or of another. */
const SIGNATURE_PARTS =
  /\/(KeyInfo|SecurityTokenReference|BinarySecurityToken|SignatureValue|Object|Manifest|SignatureProperties|SignedProperties)$/;

/** The indexes of the Envelope, the Header, its blocks, and the tokens in our `Security` header. */
function headerPositions({ outline, header }: Inbound): Set<number | undefined> {
  const tokens = header.children.filter(({ namespaceURI }) => TOKEN_NAMESPACES.includes(namespaceURI));
  return new Set([
    1,
    outline.header,
    ...outline.blocks.map(({ index }) => index),
    ...tokens.map((token) => header.indexOf(token)),
  ]);
}

/** Rules 3 and 4: each signed element stands where it is released or checked. */
export function assertNoneDisplaced(
  inbound: Inbound,
  references: readonly ValidatedReference[],
  output: 'signed' | 'document',
): void {
  const positions = headerPositions(inbound);
  const apexes = references.flatMap(({ apex }) => apex ?? []).sort((a, b) => a.index - b.index);
  let signedUntil = 0;
  for (const { index, lastIndex, path, position, signatures } of apexes) {
    const isHeaderOrToken = positions.has(index);
    const isInBody = index >= inbound.outline.body;
    const isInSignedElement = index <= signedUntil;
    const isPartOfSignature = signatures.length > 0 && SIGNATURE_PARTS.test(path);
    const isInPlace = isHeaderOrToken || isInBody || isInSignedElement || isPartOfSignature;
    // The whole document keeps a signed part of an unsigned header, but a Timestamp there would go unchecked.
    const mayStandAnywhere = output === 'document' && !path.endsWith('/Timestamp');
    if (!isInPlace && !mayStandAnywhere) {
      throw new XmlSealError(
        'ERR_NOT_COVERED',
        `the signed element ${quote(path)} is neither a header nor in the Body, and may have been moved`,
        { position },
      );
    }
    signedUntil = Math.max(signedUntil, lastIndex);
  }
}
