import { randomBytes } from 'node:crypto';
import type { XmlName } from '../../xml/names.js';

const OASIS = 'urn:oasis:names:tc:SAML:';

export interface SamlVersion {
  readonly name: '2.0' | '1.1';
  readonly assertion: string;
  readonly protocol: string;
  /** What precedes the name of a way to confirm a subject. */
  readonly methods: string;
}

export const SAML_20: SamlVersion = {
  name: '2.0',
  assertion: `${OASIS}2.0:assertion`,
  protocol: `${OASIS}2.0:protocol`,
  methods: `${OASIS}2.0:cm:`,
};
/** It kept the namespaces of 1.0. */
export const SAML_11: SamlVersion = {
  name: '1.1',
  assertion: `${OASIS}1.0:assertion`,
  protocol: `${OASIS}1.0:protocol`,
  methods: `${OASIS}1.0:cm:`,
};
export const METADATA = `${OASIS}2.0:metadata`;
export const STATUS = `${OASIS}2.0:status:`;
export const BINDINGS = `${OASIS}2.0:bindings:`;
export const XSI = 'http://www.w3.org/2001/XMLSchema-instance';

/** Those of 1.1. */
export const ID_ATTRIBUTES = ['AssertionID', 'ResponseID', 'RequestID'];

export const CONFIRMATIONS = ['bearer', 'holder-of-key', 'sender-vouches'] as const;
export type Confirmation = (typeof CONFIRMATIONS)[number];

export function versionOf({ namespaceURI }: XmlName): SamlVersion | undefined {
  return [SAML_20, SAML_11].find(({ assertion, protocol }) => namespaceURI === assertion || namespaceURI === protocol);
}

export function isAssertion(element: XmlName): boolean {
  return element.localName === 'Assertion' && element.namespaceURI === versionOf(element)?.assertion;
}

/** SAML 2.0 Core §1.3.4 asks for 160 random bits. */
export function newId(): string {
  return `_${randomBytes(20).toString('hex')}`;
}
