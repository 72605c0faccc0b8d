import {
  Component,
  composeAnnotations,
  Controller,
  ExceptionHandler,
  GetMapping,
  ModelAttribute,
  PatchMapping,
  PathVariable,
  PostMapping,
  RequestMapping,
  RequestMappingHandlerMapping,
  RequestMappingInfo,
  RequestParam,
  ResponseStatus,
  RestController,
  Scope,
} from '../../index';
import { faultsOf, serveBeans, startFailure } from '../fixtures/application';

/** A controller with one method for each mapping, which answers with its key. */
function controllerOf(mappings, outer = {}) {
  @RestController
  @RequestMapping(outer)
  class Mapped {}
  for (const [name, attributes] of Object.entries(mappings)) {
    Mapped.prototype[name] = () => name;
    RequestMapping(attributes)(Mapped.prototype, name, {});
  }
  return Mapped;
}

describe('the most specific mapping wins', () => {
  const mappings = {
    any: { path: '/**' },
    variable: { path: '/{id}' },
    literal: { path: '/new' },
    get: { path: '/new', method: 'GET' },
    param: { path: '/new', params: 'draft' },
    value: { path: '/new', params: 'draft=1' },
    header: { path: '/new', headers: ['X-Mode', 'X-Mode!=off'] },
    csv: { path: '/new', method: 'PUT', consumes: 'text/csv' },
    notText: { path: '/new', method: 'PUT', consumes: '!text/*' },
  };
  const apps = [];
  beforeAll(async () => {
    for (const entries of [Object.entries(mappings), Object.entries(mappings).reverse()])
      apps.push(await serveBeans([controllerOf(Object.fromEntries(entries))]));
  });

  it.each([
    ['any', 'GET /a/b', {}],
    ['variable', 'GET /a', {}],
    ['literal', 'DELETE /new', {}],
    ['get', 'GET /new', { 'x-mode': 'off' }],
    ['header', 'GET /new', { 'x-mode': 'on' }],
    ['param', 'GET /new?draft', { 'x-mode': 'on' }],
    ['value', 'GET /new?draft=1', {}],
    ['csv', 'PUT /new', { 'content-type': 'text/csv' }],
    ['notText', 'PUT /new', { 'content-type': 'image/png' }],
    ['literal', 'PUT /new', { 'content-type': 'text/plain' }],
  ])('%s for %s %j, in any order of declaration', async (name, line, headers) => {
    for (const app of apps) expect((await app.request(...line.split(' '), { headers })).text).toBe(name);
  });
});

describe('a near miss', () => {
  let app;
  beforeAll(async () => {
    const mappings = {
      show: { method: 'GET', produces: 'text/plain', params: '!debug' },
      edit: { method: 'PATCH', consumes: 'application/merge-patch+json' },
    };
    app = await serveBeans([controllerOf(mappings, { path: '/notes', consumes: '*/*', headers: '!X-Blocked' })]);
  });

  it.each([
    ['POST /notes', {}, 405, { allow: 'GET, HEAD, PATCH, OPTIONS' }],
    ['PATCH /notes', { 'content-type': 'text/plain' }, 415, { accept: 'application/merge-patch+json' }],
    ['GET /notes', { accept: 'text/plain;q=0, */*' }, 406, {}],
    ['GET /notes?debug', {}, 400, {}],
    ['GET /notes', { 'x-blocked': '1' }, 404, {}],
    ['OPTIONS /notes', {}, 200, { allow: 'GET, HEAD, PATCH, OPTIONS', 'accept-patch': 'application/merge-patch+json' }],
    ['HEAD /notes', {}, 200, { 'content-length': '4' }],
  ])('%s %j is a %i', async (line, sent, status, headers) => {
    expect(await app.request(...line.split(' '), { headers: sent })).toMatchObject({ status, headers });
  });
});

it('an image button counts as its parameter, but its coordinates are no value', async () => {
  const app = await serveBeans([controllerOf({ pressed: { params: 'save' }, one: { params: 'save=1' } })]);
  for (const query of ['save.x=1&save.y=1', 'save.y=1']) expect((await app.get(`/?${query}`)).text).toBe('pressed');
});

it('two mappings that fit a request equally well are a 500 that names both', async () => {
  const app = await serveBeans([controllerOf({ a: { params: 'a' }, b: { params: 'b' } })]);
  expect((await app.get('/?a&b')).status).toBe(500);
  expect(faultsOf(app)[0].err.message).toMatch(/Mapped.a and Mapped.b/);
});

describe('annotations', () => {
  it('are inherited, and an override keeps or replaces them', async () => {
    @RestController
    class Base {
      @GetMapping('/kept/{id}') kept(@PathVariable('id') id: number) {
        return `base ${id}`;
      }
      @GetMapping('/old') moved() {
        return 'moved';
      }
    }
    @RequestMapping('/sub')
    class Sub extends Base {
      override kept(id: number) {
        return `sub ${id + 1}`;
      }
      @GetMapping('/new') override moved() {
        return super.moved();
      }
    }
    const app = await serveBeans([Sub]);
    expect([(await app.get('/sub/kept/1')).text, (await app.get('/sub/new')).text]).toEqual(['sub 2', 'moved']);
    expect((await app.get('/sub/old')).status).toBe(404);
  });

  it('can be composed', async () => {
    const Api = (path) => composeAnnotations(RestController, RequestMapping(`/api${path}`));
    const Create = composeAnnotations(PostMapping, ResponseStatus(201));
    const Page = RequestParam({ name: 'page', defaultValue: 1 });
    @Api('/notes')
    class Notes {
      @Create add(@Page page: number) {
        return page;
      }
    }
    expect(await (await serveBeans([Notes])).request('POST', '/api/notes')).toMatchObject({ status: 201, text: '1' });
  });

  it('on a bean that is no controller get a warning', async () => {
    @Component
    class Forgotten {
      @GetMapping('/') home() {}
    }
    const app = await serveBeans([Forgotten]);
    expect(app.logs).toContainEqual({ level: 'warn', message: expect.stringMatching(/Forgotten.*no @Controller/) });
  });
});

it.each(['prototype', 'request'])('a %s controller is one instance for one request, errors included', async (scope) => {
  @RestController
  @Scope(scope)
  class Steps {
    steps = [];
    @ModelAttribute prepare() {
      this.steps.push('prepare');
    }
    @GetMapping('/') async handle() {
      this.steps.push('handle');
      throw new RangeError();
    }
    @ExceptionHandler(RangeError) recover() {
      return this.steps;
    }
  }
  const app = await serveBeans([Steps]);
  for (const reply of [await app.get('/'), await app.get('/')]) expect(reply.json()).toEqual(['prepare', 'handle']);
});

it('a mapping can be registered from code, and removed, while the server runs', async () => {
  let mapping;
  @Component
  class Plugin {
    constructor(given: RequestMappingHandlerMapping) {
      mapping = given;
    }
  }
  @RestController
  class Greeter {
    greet(@PathVariable('name') name: string) {
      return `Hello ${name}`;
    }
  }
  const app = await serveBeans([Plugin]);
  const info = RequestMappingInfo.paths('/greet/{name}').methods('GET').build();
  mapping.registerMapping(info, new Greeter(), 'greet');
  expect((await app.get('/greet/Ada')).text).toBe('Hello Ada');
  expect(() => mapping.registerMapping(info, new Greeter(), 'greet')).toThrow(/Greeter.greet/);
  mapping.unregisterMapping(info);
  expect((await app.get('/greet/Ada')).status).toBe(404);
  expect(() => mapping.registerMapping(info, { greet: (name) => name }, 'greet')).toThrow(/a class declares/);
});

describe('the start is stopped by', () => {
  it.each([
    ['a duplicate', { a: '/x', b: '/x' }, /Mapped\.[ab].*Mapped\.[ab]/],
    ['patterns that differ only in names', { a: '/{x}', b: '/{y}' }, /\{[xy]\}.*\{[xy]\}/],
    ['a bad pattern', { a: '/{x' }, /Mapped.a.*\/\{x/s],
    ['a bad media type', { a: { produces: 'json' } }, /Mapped.a.*json/],
    ['a bad method', { a: { method: 'get' } }, /Mapped.a.*"get" is no method. Use one of GET/],
  ])('%s', async (_, mappings, message) => {
    const failure = await startFailure([controllerOf(mappings)]);
    expect(failure).toMatch(/^WEBMVC_/);
    expect(failure).toMatch(message);
  });

  it('a path variable that no pattern has', async () => {
    @Controller
    class Notes {
      @PatchMapping('/{id}') edit(@PathVariable('key') _key: string) {}
    }
    expect(await startFailure([Notes])).toMatch(/Notes.edit, parameter 1 .*"key".*Add \{key\} to the path/);
  });

  it('a static handler', async () => {
    @Controller
    class Notes {
      @GetMapping static list() {}
    }
    expect(await startFailure([Notes])).toMatch(/Notes.list cannot be a handler.*static/);
  });
});
