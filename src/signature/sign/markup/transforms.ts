// From the caller's description of a transform to its element.
import { DSIG } from '../../../crypto/uris.js';
import { ANY, checkOptions, listOf, OBJECT, STRING, usageError } from '../../../base/options.js';
import { checkPrefixList } from '../../../xml/c14n/canonicalize.js';
import { checkedMarkup } from '../../../xml/elements/checked-markup.js';
import { type Attributes, type Content, element, type Markup } from '../../../xml/markup.js';
import { isNcName } from '../../../xml/names.js';
import { TRANSFORMS } from '../../transforms/table.js';
import { FILTER2 } from '../../transforms/xpath.js';
import { canonicalization } from './signature.js';
import type { SignPlan } from '../plan.js';
import { CANONICAL_FORM_OPTIONS, type FilterStep, type TransformOptions } from '../reference-options.js';

/** Declares the prefixes that an expression may be using. */
function declarationsFor(expression: string, { settings }: SignPlan): Attributes {
  const known = Object.entries({ ds: DSIG, ...settings.naming.namespaces });
  return Object.fromEntries(
    known
      .filter(([prefix]) => isNcName(prefix) && expression.includes(`${prefix}:`))
      .map(([prefix, uri]) => [`xmlns:${prefix}`, uri]),
  );
}

function filterMarkup(step: FilterStep, plan: SignPlan): Markup {
  checkOptions<Partial<Record<string, string>>>(
    step,
    { intersect: STRING, subtract: STRING, union: STRING },
    'a step of a filter',
  );
  const [operation, ...others] = Object.entries<string>(step);
  if (!operation || others.length > 0)
    throw usageError('a step of a filter is one of { intersect }, { subtract } and { union }');
  const [kind, expression] = operation;
  return element('XPath', { xmlns: FILTER2, ...declarationsFor(expression, plan), Filter: kind }, expression);
}

export function transformMarkup(transform: TransformOptions, plan: SignPlan): Markup {
  const { ds, settings } = plan;
  const named = (name: string, content?: Content): Markup =>
    ds('Transform', { Algorithm: TRANSFORMS.named(name).uri }, content);
  const xml = (text: string): Markup =>
    checkedMarkup(text, 'the XML of a transform', { [plan.prefix]: DSIG }, settings.job);
  if (transform === 'enveloped' || transform === 'base64') return named(transform);
  if (!OBJECT.accepts(transform)) throw usageError('a transform is "enveloped", "base64", or an object');
  if ('xpath' in transform) {
    checkOptions(transform, { xpath: STRING }, 'an XPath transform');
    return named('xpath', ds('XPath', declarationsFor(transform.xpath, plan), transform.xpath));
  }
  if ('filter' in transform) {
    checkOptions(transform, { filter: listOf(ANY) }, 'a filter');
    return named(
      'filter2',
      transform.filter.map((step) => filterMarkup(step, plan)),
    );
  }
  if ('xslt' in transform) {
    checkOptions(transform, { xslt: STRING }, 'an XSLT transform');
    return named('xslt', xml(transform.xslt));
  }
  if ('uri' in transform) {
    checkOptions(transform, { uri: STRING, parameters: STRING }, 'a transform');
    return ds('Transform', { Algorithm: transform.uri }, xml(transform.parameters ?? ''));
  }
  checkOptions(transform, CANONICAL_FORM_OPTIONS, 'a transform');
  const { method, comments = false, prefixes = [] } = transform;
  if (method === undefined) throw usageError('a transform needs one of method, xpath, filter, xslt and uri');
  checkPrefixList(method, prefixes);
  return canonicalization(ds, 'Transform', { method, comments, prefixes });
}
