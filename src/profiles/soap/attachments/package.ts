// A message as it travels: an envelope alone, or as the root of multipart/related.
import { quote, XmlSealError } from '../../../base/errors.js';
import { type Chunks, ChunkQueue } from '../../../io/chunks.js';
import type { Input } from '../../../io/sources/input.js';
import { redeclared } from '../../../io/encodings/redeclare.js';
import type { Resolver } from '../../../io/sources/resolve.js';
import type { Session } from '../../../io/operations/session.js';
import type { Source } from '../../../io/sources/source.js';
import {
  contentIdIn,
  contentIdOf,
  mimeError,
  type MimeHeaders,
  type Parameterized,
  parseHeaders,
  parseParameterized,
} from '../../../io/mime/headers.js';
import { type Part, readParts } from '../../../io/mime/multipart.js';
import { transferDecoder } from '../../../io/mime/transfer.js';

export interface Package {
  readonly envelope: Input;
  /** The other parts, by Content-ID. */
  readonly parts: Map<string, Part>;
  readonly isXop: boolean;
  /** SOAP 1.2's parameter of the content type. */
  readonly action: string | undefined;
}

export const XOP_TYPE = 'application/xop+xml';
const ENTITY_START = /^[a-z][\w-]*:/i;

export function missingPart(contentId: string): XmlSealError {
  return new XmlSealError('ERR_ID_NOT_FOUND', `no attachment has the Content-ID ${quote(contentId)}`);
}

/** A `cid:` URI names a part, and any other goes to the caller. */
export function resolverOver(parts: ReadonlyMap<string, Part>, resolve: Resolver | undefined): Resolver {
  async function* contentOf(part: Part): AsyncGenerator<Uint8Array> {
    yield* part.read();
  }
  return (uri) => {
    const contentId = contentIdOf(uri);
    if (contentId === undefined) return resolve?.(uri);
    const part = parts.get(contentId);
    if (!part) throw missingPart(contentId);
    return contentOf(part);
  };
}

async function entityHeaders(
  input: Input,
  { job }: Session,
): Promise<{ headers: MimeHeaders; length: number } | undefined> {
  const head = new ChunkQueue();
  for await (const chunk of input.peek()) {
    head.push(chunk);
    if (head.length > job.limits.headerBytes) break;
  }
  const bytes = head.take().subarray(0, job.limits.headerBytes + 4);
  return ENTITY_START.test(bytes.toString('latin1', 0, 100)) ? parseHeaders(bytes, job) : undefined;
}

function holdEnvelope(chunks: Chunks, { parameters }: Parameterized, session: Session): Promise<Input> {
  const charset = parameters.get('charset');
  return session.holdDocument(charset ? redeclared(chunks, charset) : chunks);
}

async function* skipping(length: number, chunks: Chunks): AsyncGenerator<Uint8Array> {
  for await (const chunk of chunks) {
    yield chunk.subarray(length);
    length = Math.max(length - chunk.length, 0);
  }
}

/** Without a `contentType`, the source is an envelope, or a MIME entity that begins with its headers. */
export async function readPackage(source: Source, contentType: string | undefined, session: Session): Promise<Package> {
  const input = await session.open(source);
  const entity = contentType === undefined ? await entityHeaders(input, session) : undefined;
  const type = parseParameterized(contentType ?? entity?.headers.get('content-type') ?? '');
  const action = type.parameters.get('action');
  const parts = new Map<string, Part>();
  if (type.value !== 'multipart/related') {
    const chunks = transferDecoder(entity?.headers.get('content-transfer-encoding'))(
      skipping(entity?.length ?? 0, input.read(true)),
    );
    return {
      envelope: await holdEnvelope(chunks, typeof source === 'string' ? parseParameterized('') : type, session),
      parts,
      isXop: false,
      action,
    };
  }
  const all = await readParts(input, type.parameters.get('boundary'), entity?.length ?? 0, session.job);
  for (const part of all) {
    const contentId = contentIdIn(part.headers.get('content-id') ?? '');
    if (parts.has(contentId))
      throw new XmlSealError('ERR_DUPLICATE_ID', `two parts have the Content-ID ${quote(contentId)}`);
    parts.set(contentId, part);
  }
  const rootId = contentIdIn(type.parameters.get('start') ?? all[0]?.headers.get('content-id') ?? '');
  const root = parts.get(rootId);
  if (!root) throw mimeError(`has no part ${quote(rootId)}, which it names as its start`);
  parts.delete(rootId);
  if (parts.has('')) throw mimeError('has an attachment without a Content-ID');
  const rootType = parseParameterized(root.headers.get('content-type') ?? '');
  return {
    envelope: await holdEnvelope(root.read(), rootType, session),
    parts,
    isXop: rootType.value === XOP_TYPE,
    action: action ?? rootType.parameters.get('action'),
  };
}
