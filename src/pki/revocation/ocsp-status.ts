// Whether an OCSP response can be relied on, and what it then says about a certificate: RFC 6960 §3.2.
import { x509From } from '../certificates/x509.js';
import { type Certificate, EXTENSION, mayBeUsedFor, readable, USAGE } from '../certificates/certificate.js';
import { workToDecode } from '../asn1/der.js';
import { isOversized, WORK_TO_READ_KEY } from '../key-formats/key-cost.js';
import {
  type BasicResponse,
  isAbout,
  isResponder,
  NO_CHECK,
  OCSP_RESPONSE as WHAT,
  type OcspResponse,
  type SingleResponse,
} from './ocsp.js';
import { isCertificateFault, isInDate } from '../paths/path.js';
import { requireStrong } from '../certificates/signed.js';
import { GOOD, hasHappened, type Status, type StatusQuery, type Unusable, unusable, whyNotCurrent } from './status.js';

const OCSP_SIGNING = '1.3.6.1.5.5.7.3.9';
const USUAL_CERTIFICATES = 4;

export interface OcspQuery extends StatusQuery {
  /** Where else a responder's certificate may be, if the response does not hold it. */
  readonly certificates: readonly Certificate[];
  readonly isRevoked: (responder: Certificate) => Promise<boolean>;
  /** That of the request, if we made one. */
  readonly nonce?: Buffer;
}

function readEnclosed(der: Buffer): Certificate[] {
  try {
    return readable([x509From(der)]).filter(({ publicKey }) => !isOversized(publicKey));
  } catch {
    return [];
  }
}

async function* possibleSigners({ signed }: BasicResponse, query: OcspQuery): AsyncGenerator<Certificate> {
  yield query.issuer;
  for (const [index, der] of (signed.certificates ?? []).entries()) {
    query.job.chargeWork(workToDecode(der) + (index < USUAL_CERTIFICATES ? 0 : WORK_TO_READ_KEY), `reading ${WHAT}`);
    await query.job.yieldToEventLoop();
    yield* readEnclosed(der);
  }
  yield* query.certificates;
}

/** §4.2.2.2: a responder that the issuer has named for the purpose, with the key that signed the certificate. */
async function isDelegate(responder: Certificate, query: OcspQuery): Promise<boolean> {
  const { issuer, at, signatures, job } = query;
  if (responder.issuerKey !== issuer.subjectKey) return false;
  if (!responder.purposes.includes(OCSP_SIGNING)) return false;
  if (!mayBeUsedFor(responder, USAGE.digitalSignature | USAGE.nonRepudiation)) return false;
  if (responder.extensions.unknownCritical([...Object.values(EXTENSION), NO_CHECK]) !== undefined) return false;
  if (!isInDate(responder, at) || responder.inheritsParameters) return false;
  if (!(await signatures.holds(responder.signed, issuer.publicKey))) return false;
  requireStrong(responder.signed, issuer.publicKey, responder.title, job);
  return true;
}

/** Undefined where the response is authentic. */
async function whyNotAuthentic(response: BasicResponse, query: OcspQuery): Promise<Unusable | undefined> {
  const { issuer, signatures, job } = query;
  let fault = unusable(`${WHAT} is signed neither by the issuer nor by its responder`);
  for await (const signer of possibleSigners(response, query)) {
    try {
      if (!isResponder(signer, response)) continue;
      if (signer !== issuer && !(await isDelegate(signer, query))) continue;
      if (!(await signatures.holds(response.signed, signer.publicKey))) continue;
      requireStrong(response.signed, signer.publicKey, WHAT, job);
      // §4.2.2.2.1
      const needsNoCheck = signer === issuer || signer.extensions.has(NO_CHECK);
      if (needsNoCheck || !(await query.isRevoked(signer))) return undefined;
      fault = unusable(`${WHAT} is signed by a responder that is revoked`);
    } catch (error) {
      if (!isCertificateFault(error)) throw error;
      fault = { ...unusable(error.message), error };
    }
  }
  return fault;
}

function revocationsIn(answers: readonly SingleResponse[], at: number): Status[] {
  return answers.flatMap(({ revokedSince: since }) =>
    since !== undefined && hasHappened(since, at) ? [{ kind: 'revoked', since }] : [],
  );
}

/** Empty where the response is not meant for the certificate. */
export async function statusesFromOcsp(response: OcspResponse, query: OcspQuery): Promise<Status[]> {
  if (response.kind === 'unusable') return [response];
  const { certificate, issuer, at, nonce } = query;
  const withSerial = response.answers.filter(({ serial }) => serial === certificate.serial);
  const answers = withSerial.filter((answer) => isAbout(answer, certificate, issuer));
  const unmatchable = withSerial.filter(({ hash }) => hash === undefined);
  const refuse = (fault: Unusable, about: readonly SingleResponse[]): Status => ({
    ...fault,
    claimsRevoked: () => revocationsIn(about, at).length > 0,
  });
  const statuses: Status[] = [];
  if (unmatchable.length > 0)
    statuses.push(refuse(unusable(`${WHAT} names the issuer by a hash that is not supported`), unmatchable));
  if (answers.length === 0) return nonce ? [...statuses, unusable(`${WHAT} is about another certificate`)] : statuses;

  const fault = await whyNotAuthentic(response, query);
  if (fault) return [...statuses, refuse(fault, answers)];
  if (![response, ...answers].every(({ isUnderstood }) => isUnderstood))
    return [...statuses, refuse(unusable(`${WHAT} has a critical extension that is not understood`), answers)];
  const revocations = revocationsIn(answers, at);
  if (revocations.length > 0) return revocations;
  // RFC 5019 §4: a responder need not repeat the nonce, and is then judged by its dates alone.
  if (nonce && response.nonce?.equals(nonce) === false)
    return [...statuses, unusable(`${WHAT} answers another request`)];
  if (answers.some(({ isUnknown }) => isUnknown))
    return [...statuses, unusable(`${WHAT} does not know the certificate`)];
  return [...statuses, ...answers.map((answer) => whyNotCurrent(answer, at, WHAT) ?? GOOD)];
}
