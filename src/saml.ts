export { MemoryReplayCache, type ReplayCache } from './base/replay.js';
export type { Assertion } from './profiles/saml/receiving/assertion.js';
export { decodePost, decodeRedirect, encodePost, encodeRedirect, verifyRedirect } from './profiles/saml/bindings.js';
export {
  type AssertionDetails,
  createAssertion,
  createResponse,
  type ResponseDetails,
} from './profiles/saml/issuing/issue.js';
export { createMessage, type Message, type MessageDetails, verifyMessage } from './profiles/saml/messages.js';
export { entities, type Entity, type MetadataOptions } from './profiles/saml/metadata.js';
export type { AssertionOptions, MessageOptions, ResponseOptions } from './profiles/saml/options.js';
export { signMessage } from './profiles/saml/issuing/sign.js';
export { SamlStatusError } from './profiles/saml/status.js';
export { verifyAssertion, verifyResponse } from './profiles/saml/receiving/verify.js';
