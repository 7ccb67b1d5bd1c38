// Reading a certificate revocation list: RFC 5280 §5.
import { quote } from '../../base/errors.js';
import { type Certificate, EXTENSION } from '../certificates/certificate.js';
import { childrenOf, decode, elementOf, integerOf, parsing, Tag, timeOf } from '../asn1/der.js';
import { ISSUING_DISTRIBUTION_POINT, keyOfGeneralName, type Scope, scopeOf } from './distribution-points.js';
import { decodeName, formatName } from '../certificates/name.js';
import { encodeObjectId } from '../asn1/object-identifier.js';
import { define } from '../asn1/schema.js';
import {
  AlgorithmIdentifier,
  Any,
  AnySequence,
  type Extension,
  ExtensionEntry,
  Extensions,
  type SignedParts,
} from '../asn1/structures.js';

const [CRL_NUMBER, DELTA, FRESHEST] = ['2.5.29.20', '2.5.29.27', '2.5.29.46'];
const [REASON, HOLD_INSTRUCTION, INVALIDITY_DATE] = ['2.5.29.21', '2.5.29.23', '2.5.29.24'];
const CERTIFICATE_ISSUER = '2.5.29.29';
const KNOWN = [
  CRL_NUMBER,
  DELTA,
  FRESHEST,
  ISSUING_DISTRIBUTION_POINT,
  EXTENSION.authorityKeyIdentifier,
  EXTENSION.issuerAltName,
];
const KNOWN_IN_ENTRIES = [REASON, HOLD_INSTRUCTION, INVALIDITY_DATE];
/** The whole elements of certificateHold and removeFromCRL. Any other reason revokes for good. */
const EFFECTS = new Map<string | undefined, CrlEntry['effect']>([
  ['0a0106', 'hold'],
  ['0a0108', 'remove'],
]);
const EXPLICIT_0 = 0xa0;
const BOOLEAN_HEADER = Buffer.of(0x01, 0x01);
const WHAT = 'the revocation list';

/** Unlike `Signed`, it reads nothing after the signature. */
const SignedList = define<SignedParts>('CertificateList', function () {
  this.seq().obj(
    this.key('body').any(),
    this.key('algorithm').use(AlgorithmIdentifier),
    this.key('signature').bitstr(),
  );
});
const Entry = define<{ serial: Buffer; date: Buffer; extensions?: Extension[] }>('RevokedCertificate', function () {
  this.seq().obj(
    this.key('serial').any(),
    this.key('date').any(),
    this.key('extensions').optional().seqof(ExtensionEntry),
  );
});
const ListExtensions = define<Extension[]>('crlExtensions', function () {
  this.explicit(0).seqof(ExtensionEntry);
});

export interface CrlEntry {
  readonly effect: 'revoke' | 'hold' | 'remove';
  readonly since: number;
}

export class Crl {
  readonly signed: SignedParts;
  /** For messages. */
  readonly title: string;
  readonly scope: Scope;
  readonly thisUpdate: number;
  readonly nextUpdate: number | undefined;
  readonly number: bigint | undefined;
  /** Only a delta has one: the number of the complete list that it starts from. */
  readonly baseNumber: bigint | undefined;
  readonly #extensions: Extensions;
  readonly #entryList: Buffer | undefined;
  #entries: readonly Buffer[] | undefined;
  #isUnderstood: boolean | undefined;

  /** `willDecode` is told of all but the entries, which are not looked at until they are asked for. */
  static read(der: Uint8Array, willDecode?: (bytes: Buffer) => void): Crl {
    return parsing(WHAT, () => new Crl(der, willDecode));
  }

  private constructor(der: Uint8Array, willDecode?: (bytes: Buffer) => void) {
    this.signed = decode(SignedList, der);
    // The optional fields of a TBSCertList are told apart by their tags.
    const fields = childrenOf(this.signed.body, 7).filter((field, index) => index > 0 || field[0] !== Tag.Integer);
    const [algorithm, issuer, thisUpdate, ...rest] = fields;
    if (!algorithm || !issuer || !thisUpdate) throw new RangeError('cut short');
    const take = (...tags: number[]): Buffer | undefined =>
      tags.includes(rest[0]?.[0] ?? 0) ? rest.shift() : undefined;
    const nextUpdate = take(Tag.UtcTime, Tag.GeneralizedTime);
    this.#entryList = take(Tag.Sequence);
    const extensions = take(EXPLICIT_0);
    if (rest.length > 0 || decode(AlgorithmIdentifier, algorithm).id !== this.signed.algorithm.id)
      throw new RangeError('inconsistent');
    willDecode?.(issuer);
    if (extensions) willDecode?.(extensions);
    this.#extensions = new Extensions(extensions && decode(ListExtensions, extensions));
    this.scope = scopeOf(decodeName(issuer), this.#extensions);
    this.title = `${WHAT} of ${quote(formatName(this.scope.issuer))}`;
    this.thisUpdate = timeOf(thisUpdate);
    this.nextUpdate = nextUpdate && timeOf(nextUpdate);
    [this.number, this.baseNumber] = [CRL_NUMBER, DELTA].map((id) => {
      const integer = this.#extensions.read(id, Any);
      return integer && integerOf(integer);
    });
  }

  /** §5.2 and §5.3: one critical extension that is not understood, on any entry, spoils the whole list. */
  isUnderstood(): boolean {
    const knownInEntries = this.scope.isIndirect ? [...KNOWN_IN_ENTRIES, CERTIFICATE_ISSUER] : KNOWN_IN_ENTRIES;
    return (this.#isUnderstood ??= parsing(WHAT, () => {
      if (this.#extensions.unknownCritical(KNOWN) !== undefined) return false;
      const entries = this.#entriesWith([BOOLEAN_HEADER]);
      return entries.every(({ extensions }) => extensions.unknownCritical(knownInEntries) === undefined);
    }));
  }

  /** §5.3.3: in an indirect list, an entry is for the issuer that was last named, at first the list's own. */
  entriesFor({ serial, body, issuerKey }: Certificate): CrlEntry[] {
    const { isIndirect } = this.scope;
    return parsing(WHAT, () => {
      const digits = elementOf(body.serial).content;
      const found: CrlEntry[] = [];
      let issuers = [this.scope.issuerKey];
      for (const entry of this.#entriesWith(isIndirect ? [digits, encodeObjectId(CERTIFICATE_ISSUER)] : [digits])) {
        const named = isIndirect ? entry.extensions.read(CERTIFICATE_ISSUER, AnySequence) : undefined;
        issuers = named?.map(keyOfGeneralName) ?? issuers;
        if (integerOf(entry.serial) !== serial || !issuers.includes(issuerKey)) continue;
        const effect = EFFECTS.get(entry.extensions.read(REASON, Any)?.toString('hex')) ?? 'revoke';
        found.push({ effect, since: timeOf(entry.date) });
      }
      return found;
    });
  }

  /** §6.3.3 (c): the same issuer, issuing distribution point and authority key identifier. */
  hasScopeOf(other: Crl): boolean {
    const isSame = (id: string): boolean =>
      this.#extensions.read(id, Any)?.toString('hex') === other.#extensions.read(id, Any)?.toString('hex');
    if (this.scope.issuerKey !== other.scope.issuerKey) return false;
    return isSame(ISSUING_DISTRIBUTION_POINT) && isSame(EXTENSION.authorityKeyIdentifier);
  }

  /** A list may have a million entries, so only those that hold one of these runs of bytes are decoded. */
  #entriesWith(runs: readonly Buffer[]): { serial: Buffer; date: Buffer; extensions: Extensions }[] {
    this.#entries ??= this.#entryList ? childrenOf(this.#entryList) : [];
    return this.#entries
      .filter((bytes) => runs.some((run) => bytes.includes(run)))
      .map((bytes) => decode(Entry, bytes))
      .map((entry) => ({ ...entry, extensions: new Extensions(entry.extensions) }));
  }
}
