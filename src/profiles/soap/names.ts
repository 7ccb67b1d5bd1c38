import { DSIG, XMLENC } from '../../crypto/uris.js';
import { WSU } from '../../xml/selectors/ids.js';
import { type Attributes, withPrefix } from '../../xml/markup.js';

export { WSU };

const WSS = 'http://docs.oasis-open.org/wss/';
const WSS10 = `${WSS}2004/01/oasis-200401-wss-`;

export const WSSE = `${WSS10}wssecurity-secext-1.0.xsd`;
export const WSSE11 = `${WSS}oasis-wss-wssecurity-secext-1.1.xsd`;
export const MESSAGE_SECURITY = `${WSS10}soap-message-security-1.0#`;
export const MESSAGE_SECURITY_11 = `${WSS}oasis-wss-soap-message-security-1.1#`;
export const X509_PROFILE = `${WSS10}x509-token-profile-1.0#`;
export const USERNAME_PROFILE = `${WSS10}username-token-profile-1.0#`;
export const SWA = `${WSS}oasis-wss-SwAProfile-1.1#`;
export const XOP = 'http://www.w3.org/2004/08/xop/include';
export const BASE64_BINARY = `${MESSAGE_SECURITY}Base64Binary`;
/** The `Type` of an attachment's `EncryptedData`. */
export const CONTENT_ONLY = `${SWA}Attachment-Content-Only`;
export const COMPLETE = `${SWA}Attachment-Complete`;

/** What the markup of a security header may use. */
export const HEADER_PREFIXES = { wsse: WSSE, wsse11: WSSE11, wsu: WSU };
/** What selectors may use without being told. */
export const KNOWN_PREFIXES = {
  ...HEADER_PREFIXES,
  ds: DSIG,
  xenc: XMLENC,
  wsa: 'http://www.w3.org/2005/08/addressing',
};
export const [wsse, wsse11, wsu] = [withPrefix('wsse'), withPrefix('wsse11'), withPrefix('wsu')];

export interface SoapVersion {
  readonly name: '1.1' | '1.2';
  readonly namespace: string;
  readonly mediaType: string;
  /** The attribute that says whom a header is for, and the value that is the same as none. */
  readonly actorAttribute: string;
  readonly finalActor: string | undefined;
  readonly truth: string;
}

export const SOAP_11: SoapVersion = {
  name: '1.1',
  namespace: 'http://schemas.xmlsoap.org/soap/envelope/',
  mediaType: 'text/xml',
  actorAttribute: 'actor',
  finalActor: undefined,
  truth: '1',
};

export const SOAP_12: SoapVersion = {
  name: '1.2',
  namespace: 'http://www.w3.org/2003/05/soap-envelope',
  mediaType: 'application/soap+xml',
  actorAttribute: 'role',
  finalActor: 'http://www.w3.org/2003/05/soap-envelope/role/ultimateReceiver',
  truth: 'true',
};

export function headerAttributes(
  version: SoapVersion,
  { actor, mustUnderstand = true }: { actor?: string; mustUnderstand?: boolean },
): Attributes {
  return {
    'xmlns:soap': version.namespace,
    'soap:mustUnderstand': mustUnderstand ? version.truth : undefined,
    [`soap:${version.actorAttribute}`]: actor,
  };
}
