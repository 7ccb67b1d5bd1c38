// The manual's examples for HTTP, SOAP and SAML. `testEntries` in manual.js says what an entry is.
import { X509Certificate } from 'node:crypto';
import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';
import { createAdaptorServer } from '@hono/node-server';
import express from 'express';
import fastify from 'fastify';
import { Hono } from 'hono';
import { wrapFetch } from '../../dist/http.js';
import { file, sign } from '../../dist/index.js';
import { encodePost } from '../../dist/saml.js';
import { CERT, DSIG, KEY, RSA_CERT, RSA_KEY } from './documents.js';
import { CERTIFIED, CERTIFIED_CERT, ORDER, ROOTS } from './manual-fixtures.js';
import { issued, NAME, PARTIES } from './saml.js';
import { listen, SERVERS } from './servers.js';
import { envelope, ORDER as SOAP_ORDER } from './soap.js';

const receiptFor = (order) => `<receipt>${order}</receipt>`;

const PARTNER = {
  verify: { key: RSA_CERT },
  decrypt: { key: CERTIFIED },
  sign: { key: CERTIFIED, keyInfo: 'chain' },
  encrypt: { to: RSA_CERT },
};

export const PROTOCOLS = [
  {
    page: 'docs/http.md',
    has: 'wrapFetch',
    name: 'the client and each of the servers talk to a partner',
    async run(t, example) {
      const servers = [];
      const partnerServer = SERVERS['node:http'](PARTNER, async ({ body }) => ({ body: receiptFor(await text(body)) }));
      const given = {
        trust: ROOTS,
        key: RSA_KEY,
        partner: CERTIFIED_CERT,
        url: await listen(partnerServer, t),
        order: ORDER,
        serve: (options) => servers.push(createAdaptorServer({ ...options, overrideGlobalObjects: false })),
        honoApp: new Hono().post('/orders', async (context) => context.body(receiptFor(await context.req.text()))),
        expressApp: express(),
        takeOrder: async (request, response) => response.end(receiptFor(await text(request))),
        fastifyApp: fastify(),
      };
      const { response, signers } = await example({ given, reads: ['response', 'signers'] });
      t.equal(await response.text(), receiptFor(ORDER));
      t.match(signers[0].certificate.subject, 'CN=signer');

      await given.fastifyApp.post('/orders', async ({ body }) => receiptFor(await text(body))).ready();
      servers.push(createServer(given.expressApp), given.fastifyApp.server);
      t.equal(servers.length, 3);
      for (const server of servers) {
        const answer = await wrapFetch(PARTNER)(`${await listen(server, t)}/orders`, { method: 'POST', body: ORDER });
        t.equal(await answer.text(), receiptFor(ORDER));
      }
    },
  },
  {
    page: 'docs/soap.md',
    has: 'scan.tiff',
    name: 'a message and its attachment arrive',
    async run(t, example) {
      const keys = { key: KEY + CERT, ourCertificate: CERT, theirKey: RSA_KEY, theirCertificate: RSA_CERT };
      const given = { file, envelope: envelope(), ...keys };
      const { xml, read } = await example({ given, files: { 'scan.tiff': 'II*\0' }, reads: ['xml'] });
      t.match(xml, SOAP_ORDER);
      t.equal(read('received.tiff'), 'II*\0');
    },
  },
  {
    page: 'docs/saml.md',
    has: 'verifyResponse',
    name: 'a posted response says who logged in',
    async run(t, example) {
      const request = { body: encodePost(await issued()) };
      const given = { request, idpCertificate: RSA_CERT, session: { requestId: PARTIES.inResponseTo } };
      const { nameId, attributes } = await example({ given, reads: ['nameId', 'attributes'] });
      t.strictSame([nameId, attributes['urn:a/role']], [NAME, ['one', '<two>']]);
    },
  },
  {
    page: 'docs/saml.md',
    has: 'federation.xml',
    name: "the identity providers' keys are collected",
    async run(t, example) {
      const { raw } = new X509Certificate(RSA_CERT);
      const metadata = `<EntitiesDescriptor xmlns="urn:oasis:names:tc:SAML:2.0:metadata">
        <EntityDescriptor entityID="urn:idp"><IDPSSODescriptor><KeyDescriptor><KeyInfo xmlns="${DSIG}">
          <X509Data><X509Certificate>${raw.toString('base64')}</X509Certificate></X509Data>
        </KeyInfo></KeyDescriptor></IDPSSODescriptor></EntityDescriptor>
        <EntityDescriptor entityID="urn:sp"><SPSSODescriptor/></EntityDescriptor>
      </EntitiesDescriptor>`;
      const files = { 'federation.xml': await sign(metadata, { key: KEY, place: 'first' }).text() };
      const keys = new Map();
      await example({ files, given: { federationCertificate: CERT, keys } });
      t.strictSame([...keys.keys()], ['urn:idp']);
      t.strictSame(new X509Certificate(keys.get('urn:idp')[0]).raw, raw);
    },
  },
];
