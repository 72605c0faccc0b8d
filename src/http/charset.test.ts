import { decodeText, decodeTextFile, encodeText, isKnownCharset } from './charset';

describe('charsets', () => {
  it.each(['UTF-8', 'utf8', 'ISO-8859-1', 'windows-1252', 'GBK', 'Shift_JIS', 'UTF-16'])('knows %s', (name) => {
    expect(isKnownCharset(name)).toBe(true);
  });

  it.each(['', 'hex', 'Base-64', 'hex:2000', 'utf-7', '_internal', 'constructor', '__proto__', 'klingon'])(
    'does not know %j',
    (name) => {
      expect(isKnownCharset(name)).toBe(false);
    },
  );

  it('reads windows-1252 as Windows does', () => {
    expect(decodeText(Uint8Array.of(0x80, 0xe9), 'windows-1252')).toBe('€é');
  });

  it('believes a byte-order mark over the declared charset', () => {
    expect(decodeText(Buffer.from('\ufeffé'), 'ISO-8859-1')).toBe('é');
  });
});

describe('decodeTextFile', () => {
  const text = '名=é\r\nb=2';

  it.each(['UTF-8', 'UTF-16LE', 'UTF-16BE', 'UTF-32LE', 'UTF-32BE'])('reads %s with and without a mark', (charset) => {
    expect(decodeTextFile(encodeText(`\ufeff${text}`, charset), 'f')).toBe(text);
    expect(decodeTextFile(encodeText(`#${text}`, charset), 'f')).toBe(`#${text}`);
  });

  it('reads a legacy file in the fallback, or else names file, line and fix', () => {
    const bytes = Buffer.from('a\ncafé', 'latin1');
    expect(decodeTextFile(bytes, 'f', { fallback: 'ISO-8859-1' })).toBe('a\ncafé');
    expect(() => decodeTextFile(bytes, 'home.hbs')).toThrow(
      /WEBMVC_FILE_ENCODING: home.hbs, line 2.*Save the file as UTF-8/,
    );
  });
});
