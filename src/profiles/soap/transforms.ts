// The transforms that WS-Security adds: those of the SwA Profile 1.1 §5.3, and the STR transform of §8.3.
import type { ProcessingContext } from '../../signature/context.js';
import type { X509Certificate } from 'node:crypto';
import { DSIG } from '../../crypto/uris.js';
import { XmlSealError } from '../../base/errors.js';
import { canonicalizeWithin } from '../../xml/c14n/canonical-writer.js';
import { type Chunks, collect } from '../../io/chunks.js';
import { canonicalHeaderBytes, kindOfContent, withCrlf } from '../../io/mime/canonical.js';
import { contentIdOf, type MimeHeaders } from '../../io/mime/headers.js';
import type { Part } from '../../io/mime/multipart.js';
import { plainView } from '../../signature/transforms/pipeline.js';
import type { Extension, Extensions } from '../../signature/settings.js';
import { viewStage } from '../../signature/transforms/stages.js';
import { methodIn } from '../../signature/syntax/signature.js';
import type { XmlElement } from '../../xml/elements/element.js';
import { parseFragment } from '../../xml/elements/parse-fragment.js';
import type { Fragment } from '../../xml/elements/fragment.js';
import { declarationName, withPrefix } from '../../xml/markup.js';
import { NO_CONTEXT } from '../../xml/reader/open-element.js';
import { Sequence, syntaxError } from '../../xml/elements/schema.js';
import { X509_V3 } from './tokens/x509-token.js';
import { MESSAGE_SECURITY, SWA, WSSE } from './names.js';
import { missingPart } from './attachments/package.js';
import type { SecurityHeader } from './security-header.js';
import { dereference } from './tokens/token-references.js';

export const CONTENT_TRANSFORM = `${SWA}Attachment-Content-Signature-Transform`;
export const COMPLETE_TRANSFORM = `${SWA}Attachment-Complete-Signature-Transform`;
export const CIPHERTEXT_TRANSFORM = `${SWA}Attachment-Ciphertext-Transform`;
export const STR_TRANSFORM = `${MESSAGE_SECURITY}STR-Transform`;

const canonicalXml = viewStage(plainView(undefined, { method: 'exc-c14n', comments: false, prefixes: [] }));

export interface TransformSources {
  readonly parts: ReadonlyMap<string, Part>;
  readonly header: () => SecurityHeader;
  /** The certificate that a `SecurityTokenReference` names, and that is not in the message. */
  readonly certificateOf: (reference: XmlElement) => Promise<X509Certificate | undefined>;
}

export function canonicalContent(content: Chunks, headers: MimeHeaders, settings: ProcessingContext): Chunks {
  const kind = kindOfContent(headers);
  if (kind === 'xml') return canonicalXml(content, { settings, declaredIds: undefined });
  return kind === 'text' ? withCrlf(content) : content;
}

function attachmentTransform({ parts }: TransformSources): Extension {
  return ({ uri }, { builder }) => {
    const contentId = contentIdOf(builder.untouchedUri);
    if (contentId === undefined)
      throw syntaxError('an attachment transform must be the first of a reference to a cid: URI');
    const headers = parts.get(contentId)?.headers;
    if (!headers) throw missingPart(contentId);
    builder.transformOctets(async function* (content, { settings }) {
      if (uri === COMPLETE_TRANSFORM) yield canonicalHeaderBytes(headers);
      yield* canonicalContent(content, headers, settings);
    }, true);
  };
}

/** A certificate that is only named counts as the token that would have held it. */
async function tokenOf(
  reference: XmlElement,
  { header, certificateOf }: TransformSources,
): Promise<{ fragment: Fragment; ordinal: number }> {
  const token = dereference(reference, header());
  const isEmbedded = reference.children[0]?.children[0] === token;
  if (isEmbedded) return { fragment: { bytes: Buffer.from(token.xml), context: NO_CONTEXT }, ordinal: 0 };
  if (token !== reference.children[0]) return { fragment: header().fragment, ordinal: token.ordinal };
  const certificate = await certificateOf(reference);
  if (!certificate)
    throw new XmlSealError(
      'ERR_NO_KEY',
      'the STR transform names a token that is neither in the message nor among the certificates',
    );
  const attributes = { [declarationName(reference.prefix)]: WSSE, ValueType: X509_V3 };
  return {
    fragment: {
      bytes: Buffer.from(
        withPrefix(reference.prefix)('BinarySecurityToken', attributes, certificate.raw.toString('base64')).xml,
      ),
      context: NO_CONTEXT,
    },
    ordinal: 0,
  };
}

function tokenTransform(sources: TransformSources): Extension {
  return ({ element }, { builder, settings }) => {
    const { job } = settings;
    const rendering = settings.rendering(
      methodIn(
        new Sequence(new Sequence(element).one('TransformationParameters', WSSE)).one('CanonicalizationMethod', DSIG),
      ),
    );
    builder.transformOctets(async function* (chunks) {
      const bytes = await collect(chunks, (length) => {
        job.requireWithin('captureBytes', length, 'the input of the STR transform');
      });
      const reference = parseFragment({ bytes, context: NO_CONTEXT }, job);
      if (!reference.is(WSSE, 'SecurityTokenReference'))
        throw new XmlSealError(
          'ERR_UNSUPPORTED',
          'the STR transform is supported only on a SecurityTokenReference itself',
        );
      const { fragment, ordinal } = await tokenOf(reference, sources);
      const text = canonicalizeWithin(
        fragment,
        ordinal,
        { ...rendering, prefixes: [...rendering.prefixes, '#default'] },
        job,
      ).toString();
      // The token always declares its default namespace, even an empty one.
      yield Buffer.from(text.replace(/^<[^ >]+(?=[ >])(?! xmlns=)/, '$& xmlns=""'));
    });
  };
}

export function soapTransforms(sources: TransformSources): Extensions {
  const attachment = attachmentTransform(sources);
  return {
    [CONTENT_TRANSFORM]: attachment,
    [COMPLETE_TRANSFORM]: attachment,
    [STR_TRANSFORM]: tokenTransform(sources),
  };
}
