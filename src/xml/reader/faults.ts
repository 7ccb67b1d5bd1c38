import { markAvoidable, type Position, quote, XmlSealError } from '../../base/errors.js';
import type { Job } from '../../base/job.js';
import { limitError, type Limits } from '../../base/limits.js';
import { Fault } from '../kernel/protocol.js';

export interface FaultContext {
  /** The text that the kernel pointed at. */
  readonly detail: string;
  /** The name of the innermost open element. */
  readonly open: string | undefined;
  readonly sawRoot: boolean;
  readonly position: Position | undefined;
}

function codePoint(character: string): string {
  return `U+${(character.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, '0')}`;
}

function unexpectedEnd({ open, sawRoot }: FaultContext): string {
  if (open !== undefined) return `the input ends inside the element ${quote(open)}. It may have been cut short`;
  return sawRoot
    ? 'the input ends inside markup that follows the root element'
    : 'the input ends before a root element';
}

function textOutsideRoot({ sawRoot }: FaultContext): string {
  if (sawRoot) return 'there is text after the root element';
  return 'there is text before the root element. If this is the name of a file, note that a string is never a path';
}

const MALFORMED: Partial<Record<Fault, string | ((context: FaultContext) => string)>> = {
  [Fault.IllegalCharacter]: ({ detail }) => `XML does not allow the character ${codePoint(detail)}`,
  [Fault.UnexpectedEnd]: unexpectedEnd,
  [Fault.NameExpected]: 'a name must follow "<". Write &lt; for the character itself',
  [Fault.BadQualifiedName]: 'a name may have one colon, with a name on each side of it',
  [Fault.SpaceExpected]: 'whitespace or the end of the tag must come here',
  [Fault.EqualsExpected]: '"=" must follow the name of an attribute',
  [Fault.QuoteExpected]: 'the value of an attribute must be in quotes',
  [Fault.TagEndExpected]: 'this character cannot stand here in a tag',
  [Fault.LessThanInValue]: 'the value of an attribute may not hold "<". Write &lt;, or look for a missing quote',
  [Fault.RepeatedAttribute]: ({ detail }) => `the attribute ${quote(detail)} repeats another of the same element`,
  [Fault.MismatchedEndTag]: ({ detail, open = '' }) =>
    `the end tag ${quote(detail)} does not match the open element ${quote(open)}`,
  [Fault.StrayEndTag]: 'this end tag has no start tag',
  [Fault.SecondRoot]: ({ detail }) => `a document has one root element, and ${quote(detail)} is a second`,
  [Fault.TextOutsideRoot]: textOutsideRoot,
  [Fault.CdataEndInText]: 'text may not hold "]]>". Write ]]&gt;',
  [Fault.HyphensInComment]: 'a comment may not hold "--"',
  [Fault.UnknownMarkup]: '"<!" must begin a comment, a CDATA section or a DOCTYPE',
  [Fault.MisplacedDoctype]: 'a document may have one DOCTYPE, before its root element',
  [Fault.MisplacedDeclaration]:
    'the XML declaration must be the very first thing: remove the blank lines or other text before it',
  [Fault.BadTarget]: 'a processing instruction must begin with a name that has no colon and is not "xml"',
  [Fault.BadReference]: '"&" must begin a reference that ends in ";". Write &amp; for the character itself',
  [Fault.IllegalCharacterReference]: ({ detail }) => `${quote(detail)} refers to a character that XML does not allow`,
  [Fault.UnbalancedEntity]: 'the replacement text of this entity must close all that it opens, and nothing else',
  [Fault.UnboundPrefix]: ({ detail }) => `the namespace prefix ${quote(detail)} is not declared`,
  [Fault.ReservedNamespace]: ({ detail }) =>
    `${quote(detail)} rebinds the reserved prefix or namespace of xml or xmlns`,
  [Fault.EmptyNamespace]: ({ detail }) => `${quote(detail)} is empty, but XML 1.0 cannot undeclare a prefix`,
};

const LIMITS: Partial<Record<Fault, [keyof Limits, string]>> = {
  [Fault.DepthLimit]: ['depth', 'the nesting of elements'],
  [Fault.AttributesLimit]: ['attributes', 'the number of attributes of this element'],
  [Fault.NamespacesLimit]: ['namespaces', 'the number of namespaces in scope'],
  [Fault.TagBytesLimit]: ['tagBytes', 'this markup, or that of the open elements together,'],
};

export function faultError(kind: Fault, context: FaultContext, job: Job): XmlSealError {
  const { position } = context;
  const malformed = MALFORMED[kind];
  if (malformed !== undefined) {
    return new XmlSealError('ERR_MALFORMED', typeof malformed === 'string' ? malformed : malformed(context), {
      position,
    });
  }
  const limit = LIMITS[kind];
  if (limit) return limitError(limit[0], job.limits[limit[0]], limit[1], position);
  if (kind === Fault.WorkBytesLimit)
    return limitError('workBytes', job.allowance('workBytes'), 'canonicalization', position);
  if (kind === Fault.RelativeNamespace) {
    const message = `canonical XML is not defined for the relative namespace URI ${quote(context.detail)}. Give it a scheme, such as urn:`;
    return markAvoidable(new XmlSealError('ERR_UNSUPPORTED', message, { position }));
  }
  return new XmlSealError('ERR_LIMIT', 'reading this document takes more memory than the parser can have', {
    position,
  });
}
