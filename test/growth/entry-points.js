// Everything that takes input which no signature has vouched for: its document, and a call that reads all of that.
import { createPrivateKey, X509Certificate } from 'node:crypto';
import { brotliCompressSync, constants, deflateRawSync } from 'node:zlib';
import { CERT, KEY, RSA_KEY } from '../support/documents.js';
import { CIPHERTEXT, encryptedData, encryptedKey, POINTER_TO_KEY, PREFIXES, signature } from './markup.js';

const SAML = 'urn:oasis:names:tc:SAML:2.0:';
const trust = new X509Certificate(CERT);
const privateKeys = [createPrivateKey(RSA_KEY), createPrivateKey(KEY)];
const secret = Buffer.alloc(32, 's');
const PARTIES = { issuer: 'i', recipient: 'r' };
const RESPONSE = { ...PARTIES, audience: 'a', inResponseTo: 'q', trust, decryptionKey: privateKeys };

const root = (slots, name, attributes, content) =>
  `<${name}${attributes}${PREFIXES} xmlns:p="urn:${slots.uri}"${slots.root}>${content}</${name}>`;
const within = (slots, content) => `${slots.open}${slots.body}${content}${slots.close}`;
const HINT = '<d:KeyName Id="hint">k</d:KeyName>';
const VALUE = `<v Id="value">${CIPHERTEXT.toString('base64')}</v>`;

/** Keys that a signature carries are opened only for an HMAC. */
function forged({ signatureKey, key, references, inclusive }, tokens = '') {
  const carried = key && encryptedKey({ after: key });
  return signature({
    keyInfo: signatureKey + carried + tokens,
    references,
    inclusive,
    ...(key && { method: 'hmac-sha256' }),
  });
}

const keyOf = (slots) =>
  encryptedKey({ attributes: ' Id="key"', after: `<e:ReferenceList>${slots.list}</e:ReferenceList>${slots.key}` });
const lastData = (slots, tokens = '') =>
  encryptedData({ id: 'last', keyInfo: slots.dataKey + tokens + POINTER_TO_KEY });

const plain = (slots) => root(slots, 'feed', '', within(slots, '<r/>'));
const signed = (slots) => root(slots, 'feed', '', within(slots, HINT + forged(slots) + slots.after));
const feed = (slots) => root(slots, 'feed', '', within(slots, `<r>${HINT}${forged(slots)}${slots.after}</r>`));
const encrypted = (slots) =>
  root(slots, 'feed', '', within(slots, VALUE + keyOf(slots) + slots.data + lastData(slots)));

const saml = (name, content) => (slots) =>
  root(
    slots,
    name,
    ` xmlns="${SAML}${name === 'EntitiesDescriptor' ? 'metadata' : 'protocol'}" Version="2.0"`,
    content(slots),
  );
const SUCCESS = `<Status><StatusCode Value="${SAML}status:Success"/></Status>`;
const response = saml(
  'Response',
  (slots) =>
    `${SUCCESS}<Assertion xmlns="${SAML}assertion">${HINT}${forged(slots)}${within(slots, slots.after)}</Assertion>`,
);
const encryptedResponse = saml(
  'Response',
  (slots) =>
    `${SUCCESS}<Extensions>${within(slots, '')}</Extensions><EncryptedAssertion xmlns="${SAML}assertion">${lastData(slots)}${keyOf(slots)}</EncryptedAssertion>`,
);
const signedAtRoot = (slots) => HINT + forged(slots) + within(slots, slots.after);
const request = saml('LogoutRequest', signedAtRoot);

function envelope(slots, security, body) {
  const content = `<s:Header>${slots.header}<w:Security>${security}${slots.security}</w:Security></s:Header><s:Body>${within(slots, body)}</s:Body>`;
  return root(slots, 's:Envelope', ' xmlns:s="http://schemas.xmlsoap.org/soap/envelope/"', content);
}
const signedEnvelope = (slots) => envelope(slots, HINT + forged(slots, slots.tokens), slots.after);
function xopPackage(slots) {
  const list = `<e:ReferenceList><e:DataReference URI="#last"/></e:ReferenceList>`;
  const xml = envelope(
    slots,
    keyOf(slots) + list + signature(),
    slots.includes + slots.data + lastData(slots, slots.tokens),
  );
  return `Content-Type: multipart/related; boundary=b\r\n\r\n--b\r\nContent-ID: <root>\r\nContent-Type: application/xop+xml\r\n\r\n${xml}\r\n${slots.parts}--b--\r\n`;
}

async function drain(items) {
  for await (const item of items) void item;
}

/** `dist` is the URL of a build. Those marked `isWrapper` only lead to another of these, and get fewer pairs. */
export async function entryPoints(dist) {
  const [core, http, soap, samlApi] = await Promise.all(
    ['index', 'http', 'soap', 'saml'].map((name) => import(new URL(`${name}.js`, dist))),
  );
  // The last lets a signature's own EncryptedKey be opened.
  const verifying = { trust, key: privateKeys[0], secret, insecureEmbeddedKey: true };
  const decrypting = { key: privateKeys, secret };
  const opening = { trust, key: privateKeys, secret, signed: ['body'], replayCache: false };

  async function post(policy, xml) {
    let failure;
    const handler = http.wrapHandler(() => new Response('ok'), { ...policy, onError: (error) => (failure = error) });
    const body = brotliCompressSync(xml, { params: { [constants.BROTLI_PARAM_QUALITY]: 1 } });
    await handler(new Request('http://localhost/', { method: 'POST', body, headers: { 'content-encoding': 'br' } }));
    if (failure) throw failure;
  }
  const redirect = (xml) => `SAMLRequest=${encodeURIComponent(deflateRawSync(xml, { level: 1 }).toString('base64'))}`;
  const wrapper = (document, call) => ({ document, call, isWrapper: true });

  const all = {
    events: { document: plain, call: (xml, common) => drain(core.events(xml, common)) },
    canonicalize: {
      document: plain,
      call: (xml, common) => drain(core.canonicalize(xml, { method: 'c14n11', select: 'r', ...common })),
    },
    records: { document: plain, call: (xml, common) => drain(core.records(xml, 'r', common)) },
    verify: { document: signed, call: (xml, common) => core.verify(xml, { ...verifying, ...common }) },
    verifyRecords: {
      document: feed,
      call: (xml, common) => drain(core.verifyRecords(xml, 'r', { ...verifying, onInvalid() {}, ...common })),
    },
    decrypt: { document: encrypted, call: (xml, common) => drain(core.decrypt(xml, { ...decrypting, ...common })) },
    'soap.open, encrypted XOP': {
      document: xopPackage,
      call: (xml, common) => soap.open(xml, { ...opening, ...common }),
    },
    'soap.open, signed': wrapper(signedEnvelope, (xml, common) => soap.open(xml, { ...opening, ...common })),
    extractSigned: wrapper(signed, (xml, common) =>
      drain(core.extractSigned(new Blob([xml]).stream(), { ...verifying, ...common })),
    ),
    'inspect, signed': wrapper(signed, (xml, common) => core.inspect(xml, common)),
    'inspect, encrypted': wrapper(encrypted, (xml, common) => core.inspect(xml, common)),
    'HTTP, verify': wrapper(signed, (xml, common) => post({ verify: { ...verifying, ...common } }, xml)),
    'HTTP, decrypt': wrapper(encrypted, (xml, common) => post({ decrypt: { ...decrypting, ...common } }, xml)),
    verifyResponse: wrapper(response, (xml, common) => samlApi.verifyResponse(xml, { ...RESPONSE, ...common })),
    'verifyResponse, encrypted': wrapper(encryptedResponse, (xml, common) =>
      samlApi.verifyResponse(xml, { ...RESPONSE, ...common }),
    ),
    'verifyMessage, by POST': wrapper(request, (xml, common) =>
      samlApi.verifyMessage(samlApi.decodePost({ SAMLRequest: xml.toString('base64') }).xml, {
        ...PARTIES,
        trust,
        ...common,
      }),
    ),
    decodeRedirect: wrapper(request, (xml) => samlApi.decodeRedirect(redirect(xml))),
    entities: wrapper(saml('EntitiesDescriptor', signedAtRoot), (xml, common) =>
      drain(samlApi.entities(xml, { trust, ...common })),
    ),
  };

  /** Resolves to how the call ended. */
  async function outcomeOf(call, xml, common) {
    try {
      await call(xml, common);
      return 'accepted';
    } catch (error) {
      return error instanceof core.XmlSealError ? error.code : `crash: ${error}`;
    }
  }
  return Object.entries(all).map(([name, { document, call, isWrapper = false }]) => ({
    name,
    isWrapper,
    document,
    run: (xml, common = {}) => outcomeOf(call, xml, common),
  }));
}
