import type { Job } from '../../base/job.js';
import type { Certificate } from '../certificates/certificate.js';
import { Crl } from './crl.js';
import { isPlainElement, workToDecode } from '../asn1/der.js';
import { isIssuedBy, type OcspResponse, readOcspResponse } from './ocsp.js';
import { isCertificateFault, type Path } from '../paths/path.js';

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

/** Whether some of the evidence names one of the `known` CAs that issued nothing on this path. */
export function isForAnotherCa({ crls, responses }: Evidence, path: Path, known: readonly Certificate[]): boolean {
  const answers = responses.flatMap((response) => (response.kind === 'basic' ? response.answers : []));
  const hasEvidence = (ca: Certificate): boolean =>
    crls.some(({ scope }) => scope.issuerKey === ca.subjectKey) || answers.some((answer) => isIssuedBy(answer, ca));
  return known.filter((ca) => !path.some(({ issuerKey }) => issuerKey === ca.subjectKey)).some(hasEvidence);
}
