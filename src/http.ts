export { fastifyPlugin } from './profiles/http/server/fastify.js';
export { wrapFetch } from './profiles/http/fetch.js';
export { wrapHandler } from './profiles/http/server/handler.js';
export { middleware } from './profiles/http/server/middleware.js';
export type { HttpPolicy } from './profiles/http/policy.js';
export { soapMessageOf, verificationOf } from './profiles/http/receive.js';
