// The content of an OBJECT IDENTIFIER: X.690 §8.19. An arc has any size, as the 128 bits of a UUID under 2.25 show.

/** With dots, as in `2.5.29.19`. */
export type ObjectId = string;

/** Writing an arc in decimal takes more than linear time. */
const MAX_BYTES = 512;
const MORE = 0x80;

export function decodeObjectId(content: Buffer): ObjectId {
  if (content.length > MAX_BYTES) throw new RangeError('an object identifier is too long');
  const arcs: bigint[] = [];
  let arc = 0n;
  for (const byte of content) {
    if (arc === 0n && byte === MORE) throw new RangeError('an arc has a leading zero');
    arc = (arc << 7n) | BigInt(byte & ~MORE);
    if (byte >= MORE) continue;
    arcs.push(arc);
    arc = 0n;
  }
  const [firstTwo, ...rest] = arcs;
  if (firstTwo === undefined || arc !== 0n) throw new RangeError('an object identifier is cut short');
  const first = firstTwo < 80n ? firstTwo / 40n : 2n;
  return [first, firstTwo - 40n * first, ...rest].join('.');
}

function encodeArc(arc: bigint): number[] {
  const bytes = [Number(arc & 0x7fn)];
  for (let rest = arc >> 7n; rest > 0n; rest >>= 7n) bytes.unshift(MORE | Number(rest & 0x7fn));
  return bytes;
}

export function encodeObjectId(id: ObjectId): Buffer {
  const [first = 0n, second = 0n, ...rest] = id.split('.').map(BigInt);
  if (first > 2n || (first < 2n && second >= 40n)) throw new RangeError('not an object identifier');
  return Buffer.from([40n * first + second, ...rest].flatMap(encodeArc));
}
