import { Readable } from 'node:stream';
import { z } from 'zod';
import {
  BindingResult,
  Cookie,
  CookieValue,
  DateTimeFormat,
  Field,
  HttpEntity,
  HttpHeaders,
  HttpMethod,
  Integer,
  Locale,
  mapOf,
  MatrixVariable,
  Min,
  MultiValueMap,
  NotBlank,
  NumberFormat,
  ParameterType,
  PathVariable,
  RequestAttribute,
  RequestBody,
  RequestEntity,
  RequestHeader,
  RequestMapping,
  RequestParam,
  RestController,
  UriComponentsBuilder,
  Valid,
  Validated,
} from '../../index';
import { serveBeans, startFailure } from '../fixtures/application';

/** A controller as tsx compiles it: each parameter has its annotations, and the `emitted` types only if given. */
function controllerOf(parameters, { emitted, path = '/**', show = (first) => first } = {}) {
  class Echo {
    echo(...args) {
      return { value: show(...args) };
    }
  }
  parameters.forEach((each, index) => [each].flat().forEach((annotate) => annotate(Echo.prototype, 'echo', index)));
  if (emitted) Reflect.defineMetadata('design:paramtypes', emitted, Echo.prototype, 'echo');
  RequestMapping(path)(Echo.prototype, 'echo', {});
  RestController(Echo);
  return Echo;
}

/** What the handler gets, or the status and detail of the refusal. */
async function received(parameter, { url = '/', headers, body, hooks, ...options } = {}, ...others) {
  const app = await serveBeans([controllerOf([parameter, ...others], options)], hooks);
  const reply = await app.request(body === undefined ? 'GET' : 'POST', url, { headers, body });
  return reply.status === 200 ? reply.json().value : `${reply.status} ${reply.json().detail}`;
}

const param = (type, more = {}) => RequestParam({ name: 'v', type, ...more });
const json = (body, more = {}) => ({ headers: { 'content-type': 'application/json' }, body, ...more });

enum Size {
  Small = 's',
}

describe('a parameter', () => {
  it.each([
    ['v=off', param(Boolean), false],
    ['v=0', param(Integer, { defaultValue: 5 }), 0],
    ['v=', param(Integer, { defaultValue: 5 }), 5],
    ['v=', param(Integer, { required: false }), undefined],
    ['v=', param(String), ''],
    ['v=', param(Integer), "400 The required parameter 'v' is missing or empty."],
    ['', param(String), "400 The required parameter 'v' is missing or empty."],
    ['v=12abc', param(Integer), `400 The parameter 'v' must be a whole number, not "12abc".`],
    ['v=9007199254740993', param(Integer), expect.stringMatching(/^400 .*'v'.*9007199254740993/)],
    ['v=2024-02-30', param(Date), expect.stringMatching(/^400 .*'v'.*2024-02-30/)],
    ['v=1', param([Integer]), [1]],
    ['v=1,2', param([Integer]), [1, 2]],
    ['v=a,b&v=c', param([String]), ['a,b', 'c']],
    ['v[]=1&v[]=2', param([Integer]), [1, 2]],
    ['v=Small', param(Size), 's'],
    ['v=29.02.2024', [param(Date), DateTimeFormat({ pattern: 'dd.MM.yyyy' })], '2024-02-29T00:00:00.000Z'],
    ['v=0', [param(Integer), Min(1)], expect.stringMatching(/^400 .*v.*at least 1/)],
    ['a=1&a=2&b=3', RequestParam({ type: mapOf(String) }), { a: '1', b: '3' }],
    ['a=1&a=2', RequestParam({ type: MultiValueMap }), { a: ['1', '2'] }],
  ])('in "%s" (case %#)', async (query, parameter, expected) => {
    expect(await received(parameter, { url: `/?${query}` })).toEqual(expected);
  });

  it("is read in the request's locale", async () => {
    const request = { url: '/?v=1.234,5', headers: { 'accept-language': 'de' } };
    expect(await received([param(Number), NumberFormat('#,##0.0')], request)).toBe(1234.5);
  });

  it('need not be split at commas', async () => {
    const hooks = { addFormatters: (registry) => registry.setSplitAtCommas(false) };
    expect(await received(param([String]), { url: '/?v=a,b', hooks })).toEqual(['a,b']);
  });
});

describe('the rest of a request', () => {
  const headers = { 'x-ids': '1, 2', cookie: 'a=1; b=2', 'accept-language': 'de-CH' };
  const hooks = {
    addInterceptors: (registry) =>
      registry.addInterceptor({ preHandle: (request) => (request.setAttribute('user', { id: 1 }), true) }),
  };

  it.each([
    ['a path variable', PathVariable({ name: 'id', type: String }), undefined, 'a b'],
    ['all path variables', PathVariable({ type: Map }), undefined, { id: 'a b' }],
    ['a matrix variable', MatrixVariable({ name: 'n', type: [Integer] }), undefined, [3, 4]],
    ['a header', RequestHeader({ name: 'X-Ids', type: [Integer] }), undefined, [1, 2]],
    ['all headers', RequestHeader({ type: HttpHeaders }), (all) => all.getFirst('X-IDS'), '1, 2'],
    ["a cookie's value", CookieValue({ name: 'b', type: Integer }), undefined, 2],
    ['a cookie', CookieValue({ name: 'a', type: Cookie }), (cookie) => cookie.getValue(), '1'],
    ['an attribute', RequestAttribute('user'), undefined, { id: 1 }],
    ['the method', ParameterType(HttpMethod), (method) => method === HttpMethod.GET, true],
    ['the locale', ParameterType(Locale), String, 'de-CH'],
    ['a signal', ParameterType(AbortSignal), (signal) => signal.aborted, false],
    [
      'a URI builder',
      ParameterType(UriComponentsBuilder),
      (uri) => uri.path('/x').toUriString(),
      expect.stringMatching(/^http:.*:\d+\/x$/),
    ],
    [
      'no header',
      RequestHeader({ name: 'X-No', type: String }),
      undefined,
      "400 The required header 'X-No' is missing or empty.",
    ],
  ])('gives %s', async (_, parameter, show, expected) => {
    expect(await received(parameter, { path: '/{id}', url: '/a%20b;n=3,4', headers, hooks, show })).toEqual(expected);
  });
});

describe('a body', () => {
  class Publishing {}
  class Line {
    @Field(Integer) @Min(1) quantity: number;
  }
  class Basket {
    @NotBlank({ groups: [Publishing] }) name: string;
    @Field([Line]) @Valid lines: Line[];
  }

  it.each([
    [
      'binds only declared fields',
      RequestBody(Line),
      '{"quantity":1,"paid":true,"__proto__":{"a":1}}',
      { quantity: 1 },
    ],
    ['arrives as parsed', RequestBody(Object), '\uFEFF{"a":[1]}', { a: [1] }],
    ['is missing', RequestBody(Line), '', '400 The request has no body.'],
    ['is null', RequestBody(Line), 'null', '400 The request has no body.'],
    ['may be missing', [Valid, RequestBody({ type: Line, required: false })], '', undefined],
    [
      'has a wrong type inside',
      RequestBody(Basket),
      '{"lines":[{},{},{"quantity":"x"}]}',
      expect.stringMatching(/^400 .*lines\[2\].quantity/),
    ],
    ['is a list where an object is due', [Valid, RequestBody(Line)], '[{"quantity":0}]', expect.stringMatching(/^400/)],
    [
      'is a list, checked one by one',
      [Valid, RequestBody([Line])],
      '[{"quantity":0},{"quantity":-1}]',
      expect.stringMatching(/^400 .*\[0\].*\[1\]/),
    ],
    [
      'is checked for a group',
      [Validated(Publishing), RequestBody(Basket)],
      '{}',
      expect.stringMatching(/^400 .*name/),
    ],
    ["is a schema's output", [Valid({ schema: z.array(z.string().trim()) }), RequestBody], '[" a "]', ['a']],
  ])('that %s', async (_, parameter, body, expected) => {
    expect(await received(parameter, json(body))).toEqual(expected);
  });

  it.each([
    ['windows-1252', '€'],
    ['klingon', expect.stringMatching(/^415/)],
  ])('in %s is read as %s', async (charset, expected) => {
    const headers = { 'content-type': `text/plain;charset=${charset}` };
    expect(await received(RequestBody(String), { headers, body: Buffer.of(0x80) })).toEqual(expected);
  });

  it.each([
    ['{"quantity":0}', 1],
    ['', 0],
  ])('%j leaves its errors to a BindingResult', async (body, count) => {
    const request = json(body, { show: (_, result) => result.getErrorCount() });
    expect(
      await received([Valid, RequestBody({ type: Line, required: false })], request, ParameterType(BindingResult)),
    ).toBe(count);
  });

  it('can be a stream', async () => {
    expect(await received(RequestBody(Readable), { body: 'a', show: (body) => body instanceof Readable })).toBe(true);
  });

  it.each([
    ['application/vnd.a+json', [], { quantity: '1' }],
    ['application/x-ndjson', [], '{"quantity":"1"}'],
    ['application/json', [RequestBody(Line)], { quantity: 1 }],
  ])('of type %s is in an HttpEntity', async (type, named, expected) => {
    const request = { headers: { 'content-type': type }, body: '{"quantity":"1"}', show: (entity) => entity.getBody() };
    expect(await received([ParameterType(HttpEntity), ...named], request)).toEqual(expected);
  });

  it('is optional in a RequestEntity, which has method and URL', async () => {
    const show = (entity) => [entity.hasBody(), String(entity.getMethod()), new URL(entity.getUrl()).search];
    expect(await received(ParameterType(RequestEntity), { url: '/?a=1', show })).toEqual([false, 'GET', '?a=1']);
  });
});

describe('the start is stopped, with the remedy, by', () => {
  class Bare {}

  it.each([
    [
      'an array',
      RequestParam('ids'),
      Array,
      /array of unknown elements.*@RequestParam\(\{ name: 'ids', type: \[Integer\] \}\)/,
    ],
    ['a union', RequestParam('q'), Object, /is a union.*type: String/],
    ['no metadata', RequestParam('q'), undefined, /emitDecoratorMetadata.*type: String/],
    ['no metadata for a body', RequestBody, undefined, /@RequestBody\(\{ type: /],
    ['no name', RequestParam, String, /has no name.*@RequestParam\('name'\)/],
    ['no annotation', [], String, /does not say where it comes from/],
    ['an erased type', [], Object, /@ParameterType/],
    ['a bad default', param(Integer, { defaultValue: 'x' }), Number, /default "x", which is not a whole number/],
    ['a class that nothing converts to', RequestParam('q'), Bare, /addFormatters/],
    ['a body without fields', RequestBody, Bare, /Bare, which declares no fields/],
    ['@Valid on an interface', [Valid, RequestBody], Object, /@Valid\(\{ schema \}\)/],
    ['a stray BindingResult', [], BindingResult, /right after the form object/],
  ])('%s', async (_, parameter, type, remedy) => {
    const failure = await startFailure([controllerOf([parameter], { emitted: type && [type] })]);
    expect(failure).toMatch(/^WEBMVC_\w+: Echo.echo, parameter 1 /);
    expect(failure).toMatch(remedy);
  });
});
