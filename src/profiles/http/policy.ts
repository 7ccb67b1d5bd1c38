import {
  check,
  checkOptions,
  COUNT,
  FUNCTION,
  listOf,
  OBJECT,
  oneOf,
  type Schema,
  usageError,
} from '../../base/options.js';
import type { Protection } from './protection/protection.js';
import { SoapProtection, type SoapSteps } from './protection/soap-protection.js';
import { XmlProtection, type XmlSteps } from './protection/xml-protection.js';

/** What to verify and decrypt coming in, and what to sign and encrypt going out. Client and server have one each. */
export interface HttpPolicy extends XmlSteps {
  /** WS-Security, in place of those. */
  soap?: SoapSteps;
  /** Of a body that comes in, before and after decompression. Default 1 GiB. */
  maxBodyBytes?: number;
  /** A server lets requests with these methods pass unchecked if they have no body. By default none. */
  bodilessMethods?: readonly string[];
  /** Is told why a server refused a request, or could not secure a response. By default that is logged. */
  onError?: (error: unknown, request: { readonly method: string; readonly url: string }) => unknown;
}

const HTTP_POLICY: Schema<HttpPolicy> = {
  verify: OBJECT,
  decrypt: OBJECT,
  sign: OBJECT,
  encrypt: OBJECT,
  order: oneOf('sign-then-encrypt', 'encrypt-then-sign'),
  soap: OBJECT,
  maxBodyBytes: COUNT,
  bodilessMethods: listOf(
    check('a method in capitals', (value) => typeof value === 'string' && /^[A-Z-]+$/.test(value)),
  ),
  onError: FUNCTION,
};

/** An `HttpPolicy` that has been checked, with its defaults filled in. */
export interface ResolvedPolicy extends Required<Pick<HttpPolicy, 'maxBodyBytes' | 'bodilessMethods'>> {
  readonly protection: Protection;
  readonly onError: HttpPolicy['onError'];
}

/** A mistake shows when the wrapper is made, and not at the first request. */
export function resolveHttpPolicy(policy: HttpPolicy | undefined): ResolvedPolicy {
  checkOptions(policy, HTTP_POLICY, 'an HTTP policy');
  const { maxBodyBytes = 2 ** 30, bodilessMethods = [], onError, soap, ...steps } = policy ?? {};
  if (soap && Object.values(steps).some(Boolean))
    throw usageError('soap takes the place of verify, decrypt, sign and encrypt');
  const protection = soap ? new SoapProtection(soap) : new XmlProtection(steps);
  if (!protection.opens && !protection.secures)
    throw usageError('an HTTP policy needs one of verify, decrypt, sign and encrypt');
  return { protection, maxBodyBytes, bodilessMethods, onError };
}

export function forOneExchange(policy: ResolvedPolicy): ResolvedPolicy {
  return { ...policy, protection: policy.protection.forOneExchange?.() ?? policy.protection };
}
