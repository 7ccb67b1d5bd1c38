// The part of asn1.js that we use. It ships no types.
declare module '#asn1' {
  interface Node {
    seq(): Node;
    obj(...fields: Node[]): Node;
    key(name: string): Node;
    seqof(item: Entity<unknown>): Node;
    setof(item: Entity<unknown>): Node;
    choice(alternatives: Record<string, Node>): Node;
    use(entity: Entity<unknown>): Node;
    explicit(tag: number): Node;
    implicit(tag: number): Node;
    optional(): Node;
    any(): Node;
    bool(): Node;
    int(): Node;
    enum(): Node;
    objid(): Node;
    bitstr(): Node;
    octstr(): Node;
    utf8str(): Node;
    null_(): Node;
    utctime(): Node;
    gentime(): Node;
  }

  /** The methods of a node that `schema.ts` overrides or calls. */
  class NodeInternals {
    readonly _baseState: { readonly explicit: number | null; readonly tag: string | null };
    _decodeTag(input: base.DecoderBuffer, tag: number | string | null, isAny?: boolean): unknown;
    _decodeInt(input: base.DecoderBuffer): unknown;
    _decodeBool(input: base.DecoderBuffer): unknown;
    _decodeObjid(input: base.DecoderBuffer): unknown;
    _encodeObjid(id: string): unknown;
    _createEncoderBuffer(content: Buffer): unknown;
  }
  type NodeClass = typeof NodeInternals;

  interface Entity<Value> {
    encode(value: Value, encoding: 'der'): Buffer;
    decode(bytes: Buffer | base.DecoderBuffer, encoding: 'der'): Value;
  }

  namespace base {
    class DecoderBuffer {
      constructor(bytes: Buffer);
      readonly base: Buffer;
      readonly offset: number;
      raw(start?: { offset: number }): Buffer;
      skip(length: number, failure?: string): object;
    }
  }

  const bignum: new (bigEndian: Buffer) => { toBuffer(): Buffer; toNumber(): number };

  function define<Value>(name: string, body: (this: Node) => void): Entity<Value>;
}
