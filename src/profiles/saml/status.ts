import { quote, XmlSealError } from '../../base/errors.js';
import type { XmlElement } from '../../xml/elements/element.js';
import { localNameOf } from '../../xml/names.js';
import { requiredAttribute, syntaxError } from '../../xml/elements/schema.js';
import { SAML_11, STATUS } from './names.js';
import { soleChild } from './receiving/reading.js';

/** The provider has answered that it could not do what was asked. Its code is `ERR_SAML_STATUS`. */
export class SamlStatusError extends XmlSealError {
  /** @internal */
  constructor(
    /** Outermost first. */
    readonly statusCodes: readonly string[],
    readonly statusMessage: string | undefined,
    /** If not, anyone could have written all this. */
    readonly isSigned: boolean,
  ) {
    super(
      'ERR_SAML_STATUS',
      `the provider answered ${statusCodes.slice(0, 3).map(quote).join(', ')}${statusMessage ? `: ${quote(statusMessage)}` : ''}`,
    );
  }
}

export function assertSuccess(response: XmlElement, { isSigned }: { isSigned: boolean }): void {
  const status = soleChild(response, 'Status');
  const codes: string[] = [];
  for (let code = soleChild(status, 'StatusCode'); code; code = soleChild(code, 'StatusCode'))
    codes.push(requiredAttribute(code, 'Value'));
  if (codes[0] === undefined) throw syntaxError(`${response.localName} needs a Status with a StatusCode`);
  // In 1.1 it is a qualified name, whose prefix the signature need not cover.
  const isSuccess =
    response.namespaceURI === SAML_11.protocol ? localNameOf(codes[0]) === 'Success' : codes[0] === `${STATUS}Success`;
  if (!isSuccess) throw new SamlStatusError(Object.freeze(codes), soleChild(status, 'StatusMessage')?.text, isSigned);
}
