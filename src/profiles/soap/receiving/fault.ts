// SOAP Message Security 1.1 §12.
import { kindOf, XmlSealError } from '../../../base/errors.js';
import { element, type Markup, withPrefix } from '../../../xml/markup.js';
import { SOAP_11, SOAP_12, type SoapVersion, WSSE } from '../names.js';

export interface SoapFault {
  /** As the HTTP binding of its version has it. */
  readonly status: number;
  readonly contentType: string;
  readonly text: string;
}

const REASONS = {
  FailedCheck: 'The signature or decryption was invalid',
  UnsupportedAlgorithm: 'An unsupported signature or encryption algorithm was used',
  InvalidSecurity: 'An error was discovered processing the <wsse:Security> header',
};

const circumstances = new WeakMap<object, { version: SoapVersion; hasDecrypted: boolean }>();
const soap = withPrefix('soap');

export function noteCircumstances(error: unknown, version: SoapVersion | undefined, hasDecrypted: boolean): void {
  if (error instanceof XmlSealError && version) circumstances.set(error, { version, hasDecrypted });
}

/** Undefined for a fault of the receiver's own. Rule 10: after any decryption, all failures look the same. */
function codeOf(error: unknown): keyof typeof REASONS | undefined {
  if (!(error instanceof XmlSealError) || kindOf(error) === 'usage' || kindOf(error) === 'io') return undefined;
  if (kindOf(error) === 'verdict' || circumstances.get(error)?.hasDecrypted) return 'FailedCheck';
  return error.code === 'ERR_UNSUPPORTED' || error.code === 'ERR_NOT_ALLOWED'
    ? 'UnsupportedAlgorithm'
    : 'InvalidSecurity';
}

function faultMarkup(version: SoapVersion, code: keyof typeof REASONS | undefined): Markup[] {
  const reason = code ? REASONS[code] : 'The message could not be processed';
  if (version === SOAP_11)
    return [element('faultcode', {}, code ? `wsse:${code}` : 'soap:Server'), element('faultstring', {}, reason)];
  const subcode = code && soap('Subcode', {}, soap('Value', {}, `wsse:${code}`));
  return [
    soap('Code', {}, soap('Value', {}, code ? 'soap:Sender' : 'soap:Receiver'), subcode),
    soap('Reason', {}, soap('Text', { 'xml:lang': 'en' }, reason)),
  ];
}

/**
 * The answer to a message that `open` refused. Every failed check is the one fault `wsse:FailedCheck`. Its version is
 * that of the message, and where that is not known, the one given.
 */
export function faultFor(error: unknown, version: '1.1' | '1.2' = '1.1'): SoapFault {
  const chosen = circumstances.get(error as object)?.version ?? (version === '1.2' ? SOAP_12 : SOAP_11);
  const code = codeOf(error);
  const fault = soap('Fault', { 'xmlns:wsse': WSSE }, faultMarkup(chosen, code));
  return {
    status: chosen === SOAP_12 && code ? 400 : 500,
    contentType: `${chosen.mediaType}; charset=utf-8`,
    text: soap('Envelope', { 'xmlns:soap': chosen.namespace }, soap('Body', {}, fault)).xml,
  };
}
