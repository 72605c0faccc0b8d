import { Readable } from 'node:stream';
import { ReadableStream } from 'node:stream/web';
import { MultiValueMap } from '../core/multi-value-map';
import { parseAccept } from '../http/accept';
import { RecordedOutput } from '../http/fixtures/messages';
import { ByteArrayResource, MediaType, ProblemDetail } from '../index';
import { bodyClassOf, BodyWriter } from './body-writer';
import { defaultMessageConverters } from './default-converters';
import { ItemCsvConverter, pen } from './fixtures/items';

const BROWSER = 'text/html,application/xhtml+xml,application/xml;q=0.9,image/avif,*/*;q=0.8';
const writer = new BodyWriter([...defaultMessageConverters(), new ItemCsvConverter()]);

function select(value: unknown, accept?: string, produces?: string, preset?: string) {
  return writer.select(
    bodyClassOf(value),
    parseAccept(accept, 50),
    MediaType.parseMediaTypes(produces),
    preset ? MediaType.valueOf(preset) : undefined,
  );
}

async function write(...args: Parameters<typeof select>) {
  const { converter, contentType } = select(...args);
  const output = new RecordedOutput();
  await converter.write(args[0], contentType, output);
  return `${output.headers.getContentType()} ${output.bytes.toString('latin1')}`;
}

describe('an object', () => {
  it.each([
    [undefined, 'application/json'],
    [BROWSER, 'application/json'],
    ['text/*', 'text/csv'],
    ['application/json;q=0.5, text/csv', 'text/csv'],
    ['*/*, text/csv', 'text/csv'],
    ['application/json;q=0, */*', 'text/csv'],
    ['*/*;q=0, application/json', 'application/json'],
    ['application/json;charset=US-ASCII', 'application/json'],
    ['application/vnd.shop+json', 'application/vnd.shop+json'],
    ['application/*+json', 'application/json'],
  ])('for Accept %s is %s', (accept, contentType) => {
    expect(select(pen, accept).contentType.toString()).toBe(contentType);
  });

  it.each(['application/xml', 'application/json;q=0', '*/*;q=0'])('is a 406 for %s', (accept) => {
    expect(() => select(pen, accept)).toThrow(expect.objectContaining({ status: 406 }));
  });

  it('is a 500 where the handler declares a type that nothing writes', () => {
    expect(() => select(pen, undefined, 'image/png')).toThrow('No message converter writes Item as image/png');
    expect(() => select(pen, undefined, undefined, 'image/png')).toThrow(expect.objectContaining({ status: 500 }));
  });

  it("goes through an application's own converter", async () => {
    expect(await write(pen, 'text/csv')).toBe('text/csv pen,2');
  });

  it('varies only where there is a choice', () => {
    const selections = [
      select(pen),
      select('a'),
      select({}),
      select(pen, undefined, 'text/csv'),
      select(pen, undefined, undefined, 'text/csv'),
    ];
    expect(selections.map((each) => each.negotiated)).toEqual([true, true, false, false, false]);
  });

  it('is chosen for once', () => {
    const first = select(pen, 'text/csv');
    select('other');
    expect(select(pen, 'text/csv')).toBe(first);
  });
});

describe('a string', () => {
  it.each([undefined, BROWSER, 'text/html', 'image/svg+xml', 'text/javascript', 'application/json, text/plain, */*'])(
    'is plain text for Accept %s',
    async (accept) => {
      expect(await write('<b>', accept)).toBe('text/plain;charset=UTF-8 <b>');
    },
  );

  it.each(['application/json', 'text/plain;q=0, */*'])('is a JSON string for %s', async (accept) => {
    expect(await write('a"', accept)).toBe('application/json "a\\""');
  });

  it('is a 406 where plain text is refused and nothing else will do', () => {
    expect(() => select('a', 'text/html, text/plain;q=0')).toThrow(expect.objectContaining({ status: 406 }));
  });

  it('is written as it is in a declared type', async () => {
    expect(await write('{}', 'application/json', 'application/json')).toBe('application/json {}');
    expect(await write('<b>', BROWSER, 'text/html')).toBe('text/html;charset=UTF-8 <b>');
    expect(await write('é', 'application/json', undefined, 'text/xml;charset=ISO-8859-1')).toBe(
      'text/xml;charset=ISO-8859-1 é',
    );
  });
});

describe('other values', () => {
  it.each([undefined, 'application/json', 'text/html'])('a problem is problem+json for Accept %s', (accept) => {
    expect(select(ProblemDetail.forStatus(400), accept).contentType.toString()).toBe('application/problem+json');
  });

  it.each([
    [undefined, 'application/octet-stream'],
    [BROWSER, 'application/octet-stream'],
    ['text/html', 'application/octet-stream'],
    ['image/png', 'image/png'],
  ])('bytes for Accept %s are %s', async (accept, contentType) => {
    expect(await write(Buffer.from('raw'), accept)).toBe(`${contentType} raw`);
  });

  it("a resource has the type of its file's name", async () => {
    class Stylesheet extends ByteArrayResource {
      override getFilename = () => 'site.css';
    }
    expect(await write(new Stylesheet(Buffer.from('a{}')), BROWSER)).toBe('text/css a{}');
  });

  it('every kind of stream is sent as bytes', async () => {
    async function* chunks() {
      yield 'a';
      yield Buffer.from('b');
    }
    for (const source of [
      chunks(),
      Readable.from(chunks()),
      ReadableStream.from(chunks()),
      { [Symbol.asyncIterator]: chunks },
    ]) {
      expect(await write(source)).toBe('application/octet-stream ab');
    }
  });

  it('a MultiValueMap is a form', async () => {
    expect(await write(new MultiValueMap([['a b', ['é&', '']]]))).toBe(
      'application/x-www-form-urlencoded a+b=%C3%A9%26&a+b=',
    );
  });
});
