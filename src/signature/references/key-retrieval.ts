// Following RetrievalMethod and KeyInfoReference. This comes before any signature is checked, so it may use only the
// transforms that stream, and each pass counts against `workBytes`.
import type { ReferenceParent } from '../syntax/place.js';
import { CANONICALIZATIONS } from '../../crypto/canonicalizations.js';
import { DIGESTS } from '../../crypto/digests.js';
import { quote, XmlSealError } from '../../base/errors.js';
import { WORK } from '../../base/work.js';
import { collect } from '../../io/chunks.js';
import type { Input } from '../../io/sources/input.js';
import type { Retrieve } from '../../keys/key-info/hints.js';
import type { XmlElement } from '../../xml/elements/element.js';
import { weigh } from '../../xml/elements/fragment.js';
import { Sequence } from '../../xml/elements/schema.js';
import { beginPipeline } from './compile.js';

import type { Pipeline } from '../transforms/pipeline.js';
import { pointedData } from './pointed-data.js';
import type { SignatureSettings } from '../settings.js';
import { parseTransforms } from '../syntax/signature.js';
import { TRANSFORMS } from '../transforms/table.js';

const STREAMING = ['enveloped', 'base64', 'xpath', 'filter2', ...CANONICALIZATIONS.all.map(({ name }) => name)];

async function pipelineOf(
  pointer: XmlElement,
  isXml: boolean,
  parent: ReferenceParent,
  settings: SignatureSettings,
): Promise<Pipeline> {
  const children = new Sequence(pointer);
  const transforms = parseTransforms(children.optional('Transforms'), settings.job);
  children.end();
  const other = transforms.find(({ uri }) => !STREAMING.includes(TRANSFORMS.find(uri)?.name ?? ''));
  if (other) throw new XmlSealError('ERR_UNSUPPORTED', `the transform ${quote(other.uri)} is not run to find a key`);
  const builder = await beginPipeline(
    { uri: pointer.attribute('URI'), transforms },
    { parent, settings, isUnsigned: true, isForKey: true },
  );
  if (isXml) builder.render({ method: 'c14n', comments: false, prefixes: [] });
  return builder.build(DIGESTS.named('sha256'));
}

export class Retriever {
  readonly #found = new Map<string, Buffer>();

  constructor(
    private readonly input: Input,
    private readonly settings: SignatureSettings,
  ) {}

  for(parent: ReferenceParent): Retrieve {
    return async (pointer, isXml) => {
      const pipeline = await pipelineOf(pointer, isXml, parent, this.settings);
      const key = pointer.children.length === 0 ? JSON.stringify([pipeline.uri, isXml]) : undefined;
      const bytes = this.#found.get(key ?? '') ?? (await this.#run(pipeline));
      if (key !== undefined) this.#found.set(key, bytes);
      const { job } = this.settings;
      // What is XML becomes a tree.
      const weight = isXml ? weigh(bytes, job) : bytes.length;
      job.requireWithin('captureBytes', weight, 'what KeyInfo points at');
      job.chargeWork(weight * (isXml ? WORK.retrievedByte : 1), 'following KeyInfo');
      return bytes;
    };
  }

  #run(pipeline: Pipeline): Promise<Buffer> {
    return collect(pointedData(pipeline, this.input, this.settings), (length) => {
      this.settings.job.requireWithin('captureBytes', length, 'what KeyInfo points at');
    });
  }
}
