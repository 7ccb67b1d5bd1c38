export { faultFor, type SoapFault } from './profiles/soap/receiving/fault.js';
export type { OpenedAttachment, OpenedMessage, SecuredMessage } from './profiles/soap/messages.js';
export { open } from './profiles/soap/receiving/open.js';
export type { OpenOptions } from './profiles/soap/receiving/open-options.js';
export { MemoryReplayCache, type ReplayCache } from './base/replay.js';
export { secure } from './profiles/soap/sending/secure.js';
export type { Attachment, SecureOptions } from './profiles/soap/sending/secure-options.js';
