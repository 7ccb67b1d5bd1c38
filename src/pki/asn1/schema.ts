// Schemas for asn1.js, which by itself reads different encodings as one value: it keeps 32 bits of an arc, drops the
// sign of an integer, and looks at the number of a tag but not at its class. Our own schemas get nodes that do better.
import asn1, { type Entity, type Node, type NodeClass } from '#asn1';
import { decodeObjectId, encodeObjectId, type ObjectId } from './object-identifier.js';

type Input = asn1.base.DecoderBuffer;

const [CLASS, UNIVERSAL, CONTEXT] = [0xc0, 0x00, 0x80];
const CONSTRUCTED = 0x20;
const CONSTRUCTED_TYPES = ['seq', 'seqof', 'setof'];

function strict(Base: NodeClass): NodeClass {
  return class extends Base {
    /** `tag` is the number of a context-specific tag, or the name of a universal one. */
    override _decodeTag(input: Input, tag: number | string | null, isAny?: boolean): unknown {
      const { explicit, tag: type } = this._baseState;
      const found = input.base[input.offset] ?? 0;
      const tagClass = typeof tag === 'number' ? CONTEXT : UNIVERSAL;
      const form = tag === explicit || CONSTRUCTED_TYPES.includes(type ?? '') ? CONSTRUCTED : 0;
      if (!isAny && (found & (CLASS | CONSTRUCTED)) !== (tagClass | form)) throw new RangeError('an unexpected tag');
      return super._decodeTag(input, tag, isAny);
    }

    /** No `int()` of ours may be negative. A serial number, which may, is read by `integerOf`. */
    override _decodeInt(input: Input): unknown {
      if (input.raw().readInt8(0) < 0) throw new RangeError('a negative number');
      return super._decodeInt(input);
    }

    override _decodeBool(input: Input): unknown {
      if (input.raw().length !== 1) throw new RangeError('not a boolean');
      return super._decodeBool(input);
    }

    override _decodeObjid(input: Input): ObjectId {
      return decodeObjectId(input.raw());
    }

    override _encodeObjid(id: ObjectId): unknown {
      return this._createEncoderBuffer(encodeObjectId(id));
    }
  };
}

/** The root of a schema makes its nodes with its `constructor`, so other users of asn1.js see no change. */
export function define<Value>(name: string, body: (this: Node) => void): Entity<Value> {
  return asn1.define<Value>(name, function () {
    this.constructor = strict(this.constructor as NodeClass);
    body.call(this);
  });
}
