// RC2 decryption in CBC mode (RFC 2268), which Node lacks. Old PKCS#12 files keep their certificates under it.

/** RFC 2268 §2: a permutation drawn from the digits of pi. */
const PI_TABLE = Buffer.from(
  'd978f9c419ddb5ed28e9fd794aa0d89dc67e37832b76538e624c6488448bfba2179a59f587b34f1361456d8d09817d32' +
    'bd8f40eb86b77b0bf09521225c6b4e8254d66593ce60b21c7356c014a78cf1dc1275ca1f3bbee4d1423dd430a33cb626' +
    '6fbf0eda4669075727f21d9bbc944303f811c7f690ef3ee706c3d52fc8661ed708e8eade8052eef784aa72ac354d6a2a' +
    '961ad2715a1549744b9fd05e0418a4ecc2e0416e0f51cbcc2491af50a1f47039997c3a8523b8b47afc02365b25559731' +
    '2d5dfa98e38a92ae05df2910676cbac9d300e6cfe19ea82c6316013f58e289a90d38341bab33ffb0bb480c5fb9b1cd2e' +
    'c5f3db47e5a59c770aa62068fe7fc1ad',
  'hex',
);
const BLOCK = 8;
const ROTATIONS = [1, 2, 3, 5];

/** For an effective length that is the key's own. */
function expandKey(key: Uint8Array): Buffer {
  const schedule = Buffer.alloc(128);
  const permuted = (value: number): number => PI_TABLE.readUInt8(value & 0xff);
  schedule.set(key);
  for (let index = key.length; index < 128; index++)
    schedule[index] = permuted(schedule.readUInt8(index - 1) + schedule.readUInt8(index - key.length));
  schedule[128 - key.length] = permuted(schedule.readUInt8(128 - key.length));
  for (let index = 127 - key.length; index >= 0; index--)
    schedule[index] = permuted(schedule.readUInt8(index + 1) ^ schedule.readUInt8(index + key.length));
  return schedule;
}

/** §4: sixteen mixing rounds backwards, with a mashing round after the fifth and the eleventh. */
function decryptBlock(block: Buffer, schedule: Buffer): void {
  const word = (index: number): number => block.readUInt16LE(2 * (index & 3));
  const keyWord = (index: number): number => schedule.readUInt16LE(2 * index);
  const set = (index: number, value: number): number => block.writeUInt16LE(value & 0xffff, 2 * index);
  for (let round = 15; round >= 0; round--) {
    for (const [index, bits] of [...ROTATIONS.entries()].reverse()) {
      const rotated = (word(index) >>> bits) | (word(index) << (16 - bits));
      set(
        index,
        rotated -
          keyWord(4 * round + index) -
          (word(index - 1) & word(index - 2)) -
          (~word(index - 1) & word(index - 3)),
      );
    }
    if (round === 11 || round === 5)
      for (let index = 3; index >= 0; index--) set(index, word(index) - keyWord(word(index - 1) & 63));
  }
}

/** Leaves the padding on. */
export function decryptRc2Cbc(key: Uint8Array, iv: Uint8Array, ciphertext: Uint8Array): Buffer {
  const schedule = expandKey(key);
  const chain = Buffer.concat([iv, ciphertext]);
  const plaintext = Buffer.from(ciphertext);
  for (let offset = 0; offset < plaintext.length; offset += BLOCK)
    decryptBlock(plaintext.subarray(offset, offset + BLOCK), schedule);
  for (const [index, byte] of plaintext.entries()) plaintext[index] = byte ^ chain.readUInt8(index);
  return plaintext;
}
