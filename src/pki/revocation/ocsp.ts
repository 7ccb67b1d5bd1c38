// The messages of the Online Certificate Status Protocol: RFC 6960 §4, and RFC 9654 for the nonce.
import { createHash, randomBytes } from 'node:crypto';
import { type Certificate, EXTENSION } from '../certificates/certificate.js';
import { childrenOf, decode, elementOf, encodeElement, integerOf, parsing, Tag, timeOf } from '../asn1/der.js';
import { decodeName, keyOfName } from '../certificates/name.js';
import { FORM } from '../paths/general-names.js';
import { define } from '../asn1/schema.js';
import { HASH_BY_ID } from '../certificates/signed.js';
import { type Period, type Unusable, unusable } from './status.js';
import type { ObjectId } from '../asn1/object-identifier.js';
import {
  type Algorithm,
  AlgorithmIdentifier,
  Any,
  type BigNumber,
  type Extension,
  ExtensionEntry,
  Extensions,
  OctetString,
  Signed,
  type SignedParts,
} from '../asn1/structures.js';

const ACCESS_OCSP = '1.3.6.1.5.5.7.48.1';
const [BASIC_RESPONSE, NONCE] = [`${ACCESS_OCSP}.1`, `${ACCESS_OCSP}.2`];
export const NO_CHECK = `${ACCESS_OCSP}.5`;
/** RFC 9654 §2.1: the least that a requester may send, and the most that every responder must accept. */
const NONCE_BYTES = 32;
/** RFC 5019 §2.1.1: the one that every responder knows. It only names the issuer. */
const SHA1: Algorithm = { id: '1.3.14.3.2.26', parameters: Buffer.of(0x05, 0x00) };
const [GOOD, REVOKED] = [0x80, 0xa1];
const [BY_NAME, BY_KEY] = [0xa1, 0xa2];
const ERROR_STATUSES = new Map([
  [1, 'malformedRequest'],
  [2, 'internalError'],
  [3, 'tryLater'],
  [5, 'sigRequired'],
  [6, 'unauthorized'],
]);
export const OCSP_RESPONSE = 'the OCSP response';

export interface SingleResponse extends Period {
  readonly serial: bigint;
  /** What the two hashes are made with. Undefined where that is not supported. */
  readonly hash: string | undefined;
  readonly nameHash: Buffer;
  readonly keyHash: Buffer;
  readonly revokedSince: number | undefined;
  readonly isUnknown: boolean;
  readonly isUnderstood: boolean;
}

export interface BasicResponse {
  readonly kind: 'basic';
  readonly signed: SignedParts;
  readonly responder: { readonly subjectKey?: string; readonly keyHash?: Buffer };
  readonly answers: readonly SingleResponse[];
  readonly nonce: Buffer | undefined;
  readonly isUnderstood: boolean;
}

export type OcspResponse = BasicResponse | Unusable;

interface Id {
  algorithm: Algorithm;
  nameHash: Buffer;
  keyHash: Buffer;
  serial: Buffer;
}

interface Answer {
  id: Id;
  status: Buffer;
  thisUpdate: Buffer;
  nextUpdate?: Buffer;
  extensions?: Extension[];
}

const CertId = define<Id>('CertID', function () {
  this.seq().obj(
    this.key('algorithm').use(AlgorithmIdentifier),
    this.key('nameHash').octstr(),
    this.key('keyHash').octstr(),
    this.key('serial').any(),
  );
});
const Question = define('Request', function () {
  this.seq().obj(this.key('id').use(CertId));
});
const Request = define('OCSPRequest', function () {
  this.seq().obj(
    this.key('body')
      .seq()
      .obj(this.key('questions').seqof(Question), this.key('extensions').explicit(2).seqof(ExtensionEntry)),
  );
});
const Response = define<{ status: BigNumber; content?: { type: ObjectId; bytes: Buffer } }>(
  'OCSPResponse',
  function () {
    this.seq().obj(
      this.key('status').enum(),
      this.key('content').optional().explicit(0).seq().obj(this.key('type').objid(), this.key('bytes').octstr()),
    );
  },
);
const SingleAnswer = define<Answer>('SingleResponse', function () {
  this.seq().obj(
    this.key('id').use(CertId),
    this.key('status').any(),
    this.key('thisUpdate').any(),
    this.key('nextUpdate').optional().explicit(0).use(Any),
    this.key('extensions').optional().explicit(1).seqof(ExtensionEntry),
  );
});
const ResponseData = define<{ version?: BigNumber; responder: Buffer; answers: Answer[]; extensions?: Extension[] }>(
  'ResponseData',
  function () {
    this.seq().obj(
      this.key('version').optional().explicit(0).int(),
      this.key('responder').any(),
      this.key('producedAt').any(),
      this.key('answers').seqof(SingleAnswer),
      this.key('extensions').optional().explicit(1).seqof(ExtensionEntry),
    );
  },
);
const RevokedInfo = define<{ time: Buffer }>('RevokedInfo', function () {
  this.implicit(1).seq().obj(this.key('time').any());
});
const Access = define('AccessDescription', function () {
  this.seq().obj(this.key('method').objid(), this.key('location').any());
});
const Accesses = define<{ method: ObjectId; location: Buffer }[]>('AuthorityInfoAccess', function () {
  this.seqof(Access);
});

const digest = (hash: string, bytes: Buffer): Buffer => createHash(hash).update(bytes).digest();

export function namesIssuerOf({ hash, nameHash }: SingleResponse, { body }: Certificate): boolean {
  return hash !== undefined && digest(hash, body.issuer).equals(nameHash);
}

function isIssuedBy({ hash, keyHash }: SingleResponse, issuer: Certificate): boolean {
  return hash !== undefined && digest(hash, issuer.keyBits).equals(keyHash);
}

/** For an answer that has the certificate's serial number. */
export function isAbout(answer: SingleResponse, certificate: Certificate, issuer: Certificate): boolean {
  return namesIssuerOf(answer, certificate) && isIssuedBy(answer, issuer);
}

/** §4.2.2.3: the ResponderID must name the certificate that signed the response. */
export function isResponder({ subjectKey, keyBits }: Certificate, { responder }: BasicResponse): boolean {
  return responder.keyHash ? digest('sha1', keyBits).equals(responder.keyHash) : responder.subjectKey === subjectKey;
}

export function responderUrls({ extensions }: Certificate): string[] {
  const accesses =
    parsing('an extension of a certificate', () => extensions.read(EXTENSION.authorityInfoAccess, Accesses)) ?? [];
  const locations = accesses.filter(({ method }) => method === ACCESS_OCSP).map(({ location }) => elementOf(location));
  return locations.filter(({ tag }) => tag === FORM.uri).map(({ content }) => content.toString('latin1'));
}

export function createOcspRequest(certificate: Certificate, issuer: Certificate): { request: Buffer; nonce: Buffer } {
  const nonce = encodeElement(Tag.OctetString, randomBytes(NONCE_BYTES));
  const { issuer: issuerName, serial } = certificate.body;
  const id = { algorithm: SHA1, nameHash: digest('sha1', issuerName), keyHash: digest('sha1', issuer.keyBits), serial };
  const body = {
    questions: [{ id }],
    extensions: [{ id: NONCE, value: nonce }],
  };
  return { request: Request.encode({ body }, 'der'), nonce };
}

function readAnswer({ id, status, thisUpdate, nextUpdate, extensions }: Answer): SingleResponse {
  const [tag] = status;
  return {
    serial: integerOf(id.serial),
    hash: HASH_BY_ID[id.algorithm.id],
    nameHash: id.nameHash,
    keyHash: id.keyHash,
    thisUpdate: timeOf(thisUpdate),
    nextUpdate: nextUpdate && timeOf(nextUpdate),
    revokedSince: tag === REVOKED ? timeOf(decode(RevokedInfo, status).time) : undefined,
    isUnknown: tag !== GOOD && tag !== REVOKED,
    isUnderstood: new Extensions(extensions).unknownCritical([]) === undefined,
  };
}

function readResponderId(id: Buffer): BasicResponse['responder'] {
  const [value] = childrenOf(id, 1);
  if (value && id[0] === BY_NAME) return { subjectKey: keyOfName(decodeName(value)) };
  if (value && id[0] === BY_KEY) return { keyHash: decode(OctetString, value) };
  throw new RangeError('not a ResponderID');
}

export function readOcspResponse(der: Uint8Array): OcspResponse {
  return parsing(OCSP_RESPONSE, () => {
    const { status, content } = decode(Response, der);
    const code = status.toNumber();
    if (code !== 0)
      return unusable(`${OCSP_RESPONSE} has the error status ${code} (${ERROR_STATUSES.get(code) ?? 'not defined'})`);
    if (content?.type !== BASIC_RESPONSE) return unusable(`${OCSP_RESPONSE} is not of the basic type`);
    const signed = decode(Signed, content.bytes);
    const { version, responder, answers, extensions } = decode(ResponseData, signed.body);
    if (version && version.toNumber() !== 0) return unusable(`${OCSP_RESPONSE} is of a version that is not supported`);
    return {
      kind: 'basic',
      signed,
      responder: readResponderId(responder),
      answers: answers.map(readAnswer),
      nonce: extensions?.find(({ id }) => id === NONCE)?.value,
      isUnderstood: new Extensions(extensions).unknownCritical([NONCE]) === undefined,
    };
  });
}
