import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { decodeText } from '../../effects/text/decode.ts';
import { encodeAscii, encodeUtf8, encodeUtf16le } from '../../effects/text/encode.ts';

const anyText = fc.string({ unit: 'binary' });
const forAll = (arbitrary, check) => fc.assert(fc.property(arbitrary, check), { seed: 86 });

test('the encoders write the bytes that Node writes, also for half a surrogate pair', () => {
  forAll(fc.oneof(anyText, fc.constant('a\uD800b\uDC00')), (text) => {
    assert.equal([...encodeUtf8(text)], [...Buffer.from(text)]);
    assert.equal([...encodeUtf16le(text)], [0xff, 0xfe, ...Buffer.from(text, 'utf16le')]);
  });
});

test('ASCII has one question mark for each other character', () => {
  assert.is(Buffer.from(encodeAscii('5 °C 😀\r\n')).toString(), '5 ?C ?\r\n');
});

test('any text is read back from UTF-8 and UTF-16, with or without a mark', () => {
  forAll(anyText, (tail) => {
    const text = `NAME=${tail.replaceAll('\0', '')}`;
    for (const saved of [text, `\uFEFF${text}`]) {
      assert.is(decodeText(Buffer.from(saved)), text);
      assert.is(decodeText(Buffer.from(saved, 'utf16le')), text);
      assert.is(decodeText(Buffer.from(saved, 'utf16le').swap16()), text);
    }
  });
});

test('a long text is read whole', () => {
  const text = 'é😀a'.repeat(20_000);
  assert.is(decodeText(encodeUtf8(text)), text);
  assert.is(decodeText(encodeUtf16le(text)), text);
});

test('bytes that are not UTF-8 are read as Windows-1252', () => {
  assert.is(decodeText(Buffer.from('\x93f\xFCr\x94 \x80 \x9F', 'latin1')), '“für” € Ÿ');
});

test.run();
