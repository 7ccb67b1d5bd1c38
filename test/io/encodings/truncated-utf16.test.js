import t from 'tap';
import { decrypt, encrypt, sign } from '../../../dist/modules/index.js';
import { open } from '../../../dist/modules/soap.js';
import { CERT } from '../../support/documents.js';
import { AES_KEY } from '../../support/encryption.js';
import { envelope } from '../../support/soap.js';

t.test('UTF-16 that ends in half a code unit is an encoding error, in either byte order', async (t) => {
  const littleEndian = Buffer.from(`\ufeff${envelope()}`, 'utf16le');
  for (const whole of [littleEndian, Buffer.from(littleEndian).swap16()]) {
    const cut = whole.subarray(0, -1);
    const refusal = { code: 'ERR_ENCODING' };
    await t.rejects(sign(cut, { secret: AES_KEY }).bytes(), refusal);
    await t.rejects(encrypt(cut, { secret: AES_KEY, select: 'Body' }).bytes(), refusal);
    await t.rejects(decrypt(cut, { secret: AES_KEY }).bytes(), refusal);
    await t.rejects(open(cut, { from: CERT }), refusal);
  }
});
