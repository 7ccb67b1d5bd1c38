import { inContext } from '../../base/errors.js';
import type { Job } from '../../base/job.js';
import { DECLARATION_START } from '../../io/encodings/sniff.js';
import { asDocument } from './fragment.js';
import { Markup } from '../markup.js';
import type { Namespaces } from '../names.js';
import { Walk } from '../reader/walk.js';

/** XML from the caller, once it is known to be balanced and to declare its prefixes, other than those given. */
export function checkedMarkup(xml: string, what: string, namespaces: Namespaces, job: Job): Markup {
  const content = DECLARATION_START.test(xml) ? xml.slice(xml.indexOf('>') + 1).trim() : xml;
  const context = { namespaces: new Map(Object.entries(namespaces)), xmlAttributes: [] };
  const walk = new Walk(job, 'fragment');
  try {
    walk.overAll(asDocument({ bytes: Buffer.from(content), context }, job).bytes);
    return new Markup(content);
  } catch (error) {
    throw inContext(error, what);
  } finally {
    walk.close();
  }
}
