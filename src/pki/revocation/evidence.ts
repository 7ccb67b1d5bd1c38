import type { Job } from '../../base/job.js';
import type { Certificate } from '../certificates/certificate.js';
import { Crl } from './crl.js';
import { isPlainElement, workToDecode } from '../asn1/der.js';
import { namesIssuerOf, type OcspResponse, readOcspResponse } from './ocsp.js';
import { isCertificateFault } from '../paths/path.js';
import { hasHappened } from './status.js';

/** What may tell whether certificates are revoked. */
export interface Evidence {
  readonly crls: readonly Crl[];
  readonly responses: readonly OcspResponse[];
}

/** Reads what a document offers. What is damaged is left out, as the document's author could have left it out. */
export async function readOffered(
  crls: readonly Uint8Array[],
  responses: readonly Uint8Array[],
  job: Job,
): Promise<Evidence> {
  const what = 'reading revocation lists and OCSP responses';
  const willDecode = (bytes: Uint8Array): void => {
    job.chargeWork(workToDecode(bytes), what);
  };
  async function readEach<Item>(all: readonly Uint8Array[], read: (der: Uint8Array) => Item): Promise<Item[]> {
    const items: Item[] = [];
    for (const der of all) {
      job.chargeWork(der.length, what);
      await job.yieldToEventLoop();
      if (!isPlainElement(der)) continue;
      try {
        items.push(read(der));
      } catch (error) {
        if (!isCertificateFault(error)) throw error;
      }
    }
    return items;
  }
  return {
    crls: await readEach(crls, (der) => Crl.read(der, willDecode)),
    responses: await readEach(responses, (der) => {
      willDecode(der);
      return readOcspResponse(der);
    }),
  };
}

export function isEmpty({ crls, responses }: Evidence): boolean {
  return crls.length === 0 && responses.length === 0;
}

/** Going by the issuer's name and the serial number alone, whoever signed the evidence and whatever its scope. */
export function namesAsRevoked({ crls, responses }: Evidence, certificate: Certificate, at: number): boolean {
  const answers = responses
    .flatMap((response) => (response.kind === 'basic' ? response.answers : []))
    .filter((answer) => answer.serial === certificate.serial && namesIssuerOf(answer, certificate));
  const entries = crls
    .filter(({ scope }) => scope.issuerKey === certificate.issuerKey || scope.isIndirect)
    // Attribute certificates have serial numbers of their own.
    .filter(({ scope }) => !scope.onlyAttributes)
    .flatMap((list) => list.entriesFor(certificate))
    .filter(({ effect }) => effect !== 'remove');
  const dates = [...answers.flatMap(({ revokedSince }) => revokedSince ?? []), ...entries.map(({ since }) => since)];
  return dates.some((since) => hasHappened(since, at));
}
