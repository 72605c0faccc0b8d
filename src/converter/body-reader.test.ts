import { Readable } from 'node:stream';
import { text } from 'node:stream/consumers';
import { resolveType, type Type } from '../binding/types';
import { MultiValueMap } from '../core/multi-value-map';
import { encodeText } from '../http/charset';
import { inputOf } from '../http/fixtures/messages';
import { Resource } from '../http/resource';
import { BodyReader, type BodyReadHooks } from './body-reader';
import { defaultMessageConverters } from './default-converters';
import { Item, ItemCsvConverter, pen } from './fixtures/items';

const JSON_TYPE = 'application/json';
const reader = new BodyReader([...defaultMessageConverters(), new ItemCsvConverter()]);

async function read(type: Type, body: string | Buffer, contentType?: string, method = 'POST', hooks?: BodyReadHooks) {
  return reader.read(resolveType(type), inputOf(body, contentType), method, hooks);
}

describe('BodyReader', () => {
  it('chooses by type and Content-Type', async () => {
    expect(await read(Item, '{"name":"pen","count":2,"x":1}', 'application/vnd.shop+json')).toStrictEqual(pen);
    expect(await read(Item, 'pen,2', 'text/csv')).toStrictEqual(pen);
    expect(await read(Object, '{"x":[1]}', JSON_TYPE)).toEqual({ x: [1] });
    expect(await read(String, '{"x": 1}', JSON_TYPE)).toBe('{"x": 1}');
    expect(await read(Buffer, 'raw')).toEqual(Buffer.from('raw'));
    expect(await read(MultiValueMap, 'a=1&a=2', 'application/x-www-form-urlencoded')).toEqual(
      new MultiValueMap([['a', ['1', '2']]]),
    );
    expect(await text(((await read(Resource, 'raw')) as Resource).getInputStream())).toBe('raw');
  });

  it('hands over a stream unread', async () => {
    const input = { ...inputOf('raw'), readBytes: () => Promise.reject(new Error('read')) };
    expect(await text(reader.read(resolveType(Readable), input, 'POST') as Readable)).toBe('raw');
  });

  it('gives nothing for an empty body, or for one that a GET should not have', async () => {
    expect([
      await read(Item, '', JSON_TYPE),
      await read(Item, ''),
      await read(String, ''),
      await read(Item, 'x', 'a/b', 'GET'),
    ]).toEqual([undefined, undefined, undefined, undefined]);
  });

  it.each([undefined, 'text/plain', 'nonsense'])(
    'answers 415 to Content-Type %s, with what it would take',
    async (contentType) => {
      const error = await read(Item, '{}', contentType).catch((thrown) => thrown);
      expect([error.getStatusCode(), error.getHeaders().getFirst('Accept')]).toEqual([
        415,
        'application/json, application/*+json, text/csv',
      ]);
    },
  );

  it('lets hooks replace the input, the result and an empty body', async () => {
    const hooks: BodyReadHooks = {
      beforeBodyRead: async () => inputOf('replaced'),
      afterBodyRead: (body, _input, converter) => `${body} by ${converter.constructor.name}`,
      handleEmptyBody: () => 'default',
    };
    expect(await read(String, 'x', 'text/plain', 'POST', hooks)).toBe('replaced by StringHttpMessageConverter');
    expect(await read(String, '', 'text/plain', 'POST', hooks)).toBe('default');
  });
});

describe('charsets of a body', () => {
  it.each([
    ['\ufeff', 'UTF-8', ''],
    ['\ufeff', 'UTF-16LE', ''],
    ['', 'UTF-16BE', ''],
    ['', 'UTF-32LE', ''],
    ['', 'ISO-8859-1', '; charset=ISO-8859-1'],
  ])('reads JSON after %j in %s', async (mark, charset, parameter) => {
    expect(await read(Object, encodeText(`${mark}["é"]`, charset), JSON_TYPE + parameter)).toEqual(['é']);
  });

  it.each([String, Object])('answers 415 to an unknown charset, and 400 to malformed bytes', async (type) => {
    await expect(read(type, '1', `${JSON_TYPE};charset=hex`)).rejects.toMatchObject({ status: 415 });
    await expect(read(type, Buffer.from('"é"', 'latin1'), JSON_TYPE)).rejects.toMatchObject({ status: 400 });
  });
});

describe('a JSON body', () => {
  it.each(['{', "{'a':1}", ' ', '[]'])('answers 400 to %j', async (body) => {
    await expect(read(Item, body, JSON_TYPE)).rejects.toMatchObject({ status: 400 });
  });

  it('loses keys that could reach a prototype', async () => {
    const body = await read(Object, '{"a":{"__proto__":{"x":1}},"constructor":{"prototype":{}}}', JSON_TYPE);
    expect(JSON.stringify(body)).toBe('{"a":{}}');
  });

  it('may nest up to the limit, brackets in strings aside', async () => {
    const nested = (depth: number) => `${'['.repeat(depth)}"\\"[[{{"${']'.repeat(depth)}`;
    expect(await read(Object, nested(200), JSON_TYPE)).toHaveLength(1);
    await expect(read(Object, nested(201), JSON_TYPE)).rejects.toThrow('jsonDepth limit of 200');
  });

  it('gives a long integer exactly to a bigint, and refuses it for an Integer', async () => {
    const item = await read(Item, '{"name":"\\" 9007199254740993","serial":-9007199254740993}', JSON_TYPE);
    expect(item).toEqual({ name: '" 9007199254740993', serial: -9007199254740993n });
    await expect(read(Item, '{"count":9007199254740993}', JSON_TYPE)).rejects.toThrow(/'count'.*9007199254740993/);
    await expect(read([Number], '[9007199254740993]', JSON_TYPE)).rejects.toMatchObject({ status: 400 });
  });
});
