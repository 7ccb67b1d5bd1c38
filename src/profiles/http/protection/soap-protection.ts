// A body that is a SOAP message.
import { BOOLEAN, checkOptions, OBJECT } from '../../../base/options.js';
import { faultFor } from '../../soap/receiving/fault.js';
import { SOAP_11, SOAP_12 } from '../../soap/names.js';
import type { OpenedMessage, SecuredMessage } from '../../soap/messages.js';
import { OPEN_OPTIONS, type OpenOptions } from '../../soap/receiving/open-options.js';
import { SECURE_OPTIONS, type SecureOptions } from '../../soap/sending/secure-options.js';
import { isXmlType, xmlTypeFor } from '../body/content-type.js';
import {
  type ErrorResponse,
  type Entity,
  type Opened,
  perMessage,
  type TypedBody,
  Protection,
  type Step,
} from './protection.js';

export interface SoapSteps {
  open?: Step<OpenOptions>;
  secure?: Step<SecureOptions>;
  /** A response confirms the signatures of its request, and a client insists on that. */
  confirm?: boolean;
}

export class SoapProtection extends Protection {
  #received: OpenedMessage | undefined;
  #sent: SecuredMessage | undefined;
  #version = SOAP_11;

  constructor(private readonly steps: SoapSteps) {
    checkOptions(steps, { open: OBJECT, secure: OBJECT, confirm: BOOLEAN }, 'soap');
    super({
      incoming: [{ name: 'open', options: steps.open, schema: OPEN_OPTIONS }],
      outgoing: [{ name: 'secure', options: steps.secure, schema: SECURE_OPTIONS }],
      encrypts: steps.secure?.to !== undefined,
    });
  }

  override forOneExchange(): Protection {
    return new SoapProtection(this.steps);
  }

  async open({ body, contentType = '', receivedBytes }: Entity, signal: AbortSignal): Promise<Opened> {
    const { open } = await import('../../soap/receiving/open.js');
    if (contentType.includes(SOAP_12.mediaType)) this.#version = SOAP_12;
    const inReplyTo = this.steps.confirm ? this.#sent : undefined;
    const message = (this.#received = await open(body, {
      ...this.steps.open,
      contentType,
      inReplyTo,
      ...perMessage(signal, receivedBytes),
    }));
    const { mediaType } = message.version === '1.1' ? SOAP_11 : SOAP_12;
    return {
      body: message.envelope,
      contentType: xmlTypeFor(isXmlType(contentType) ? contentType : mediaType, undefined),
      verification: () => message,
    };
  }

  async secure({ body, contentType = '' }: Entity, signal: AbortSignal): Promise<TypedBody> {
    const { secure } = await import('../../soap/sending/secure.js');
    const inReplyTo = this.steps.confirm ? this.#received : undefined;
    return (this.#sent = await secure(body, { ...this.steps.secure, contentType, inReplyTo, ...perMessage(signal) }));
  }

  protected override fault(status: number, error: unknown): ErrorResponse | undefined {
    return status === 400 || status === 500 ? faultFor(error, this.#version.name) : undefined;
  }
}
