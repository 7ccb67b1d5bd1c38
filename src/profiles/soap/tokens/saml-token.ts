// The SAML Token Profile 1.1: how a message refers to an assertion.
import type { Job } from '../../../base/job.js';
import { usageError } from '../../../base/options.js';
import { parseFragment } from '../../../xml/elements/parse-fragment.js';
import type { Attributes, Markup } from '../../../xml/markup.js';
import { NO_CONTEXT } from '../../../xml/reader/open-element.js';
import { type Confirmation, CONFIRMATIONS, isAssertion, SAML_20, versionOf } from '../../saml/names.js';
import { confirmationsIn, subjectsOf } from '../../saml/receiving/subject.js';
import { wsse } from '../names.js';

const PROFILE = 'http://docs.oasis-open.org/wss/oasis-wss-saml-token-profile-';

export interface OutboundAssertion {
  readonly method: Confirmation | undefined;
  /** The content and the attributes of a `SecurityTokenReference` to it. */
  readonly pointer: Markup;
  readonly attributes: Attributes;
}

export function describeAssertion({ xml }: Markup, job: Job): OutboundAssertion {
  const assertion = parseFragment({ bytes: Buffer.from(xml), context: NO_CONTEXT }, job);
  const version = versionOf(assertion);
  if (!version || !isAssertion(assertion)) throw usageError('assertion must be the XML of a SAML Assertion');
  const [valueType, id] =
    version === SAML_20 ? [`${PROFILE}1.1#SAMLID`, 'ID'] : [`${PROFILE}1.0#SAMLAssertionID`, 'AssertionID'];
  return {
    method: confirmationsIn(subjectsOf(assertion, version), version, CONFIRMATIONS)[0]?.method,
    pointer: wsse('KeyIdentifier', { ValueType: valueType }, assertion.attribute(id)),
    attributes: { 'wsse11:TokenType': `${PROFILE}1.1#SAMLV${version.name}` },
  };
}
