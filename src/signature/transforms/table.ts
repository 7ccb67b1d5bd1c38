import { CANONICALIZATIONS } from '../../crypto/canonicalizations.js';
import { AlgorithmTable } from '../../crypto/table.js';
import { DSIG } from '../../crypto/uris.js';
import { canonicalizeWithin, type Rendering } from '../../xml/c14n/canonical-writer.js';
import { Sequence, syntaxError } from '../../xml/elements/schema.js';
import { collectForTree } from '../../xml/xpath/tree.js';
import { readRendering } from '../syntax/method-parameters.js';
import { COPY, plainView } from './pipeline.js';
import { viewStage } from './stages.js';
import type { Transform } from './transform.js';
import { FILTER2, filter2Transform, XPOINTER, xpathTransform, xpointerTransform } from './xpath.js';
import type { Job } from '../../base/job.js';
import type { XmlElement } from '../../xml/elements/element.js';
import type { Fragment } from '../../xml/elements/fragment.js';
import { splitOnSpace } from '../../xml/names.js';

export const WITH_COMMENTS: Rendering = { method: 'c14n', comments: true, prefixes: [] };

const enveloped: Transform = ({ element }, { builder, parent }) => {
  new Sequence(element).end();
  builder.omitSignature(parent.signatureIndex);
};

const base64: Transform = ({ element }, { builder }) => {
  new Sequence(element).end();
  builder.decodeBase64();
};

const canonicalization: Transform = (method, { builder, settings }) => {
  builder.render(readRendering(method, settings.job));
};

/**
 * A stylesheet copies the namespaces in its scope to its output. As in xmlsec and the JDK, it keeps those that it
 * declares, and takes from around it only those that it mentions.
 */
function standalone(fragment: Fragment, sheet: XmlElement, job: Job): Buffer {
  const text = canonicalizeWithin(fragment, sheet.ordinal, COPY, job).toString();
  const mentioned = [...text.matchAll(/xmlns:([^=\s]+)=|(?<![\w.-])([\w.-]+):|-prefixes="([^"]*)"/g)].flatMap((match) =>
    splitOnSpace(match.slice(1).join('')),
  );
  const prefixes = [...new Set(mentioned), ...(text.includes(' xmlns=') ? ['#default'] : [])];
  return canonicalizeWithin(fragment, sheet.ordinal, { method: 'exc-c14n', comments: false, prefixes }, job);
}

/** The input goes through our own reader first, so that its rules on DTDs and its limits hold. */
const xslt: Transform = ({ element }, { builder, parent, settings: { job } }) => {
  const [sheet, ...others] = element.children;
  if (!sheet || others.length > 0) throw syntaxError('the XSLT transform must hold one stylesheet');
  const stylesheet = standalone(parent.fragment, sheet, job);
  builder.transformOctets(async function* (input, context) {
    const document = await collectForTree(viewStage(plainView(undefined, WITH_COMMENTS))(input, context), job);
    const { applyXslt } = await import('../../xml/xpath/xslt.js');
    yield await applyXslt({ stylesheet, document }, job);
  });
};

export const TRANSFORMS = new AlgorithmTable<{ readonly add: Transform }>('transform', {
  ...Object.fromEntries(CANONICALIZATIONS.all.map(({ name, uri }) => [name, { uri, add: canonicalization }])),
  enveloped: { uri: `${DSIG}enveloped-signature`, add: enveloped },
  base64: { uri: `${DSIG}base64`, add: base64 },
  xpath: { uri: 'http://www.w3.org/TR/1999/REC-xpath-19991116', add: xpathTransform },
  filter2: { uri: FILTER2, add: filter2Transform },
  xpointer: { uri: XPOINTER, add: xpointerTransform },
  xslt: { uri: 'http://www.w3.org/TR/1999/REC-xslt-19991116', add: xslt, needs: 'xslt' },
});
