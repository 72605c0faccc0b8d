import { randomUUID } from 'node:crypto';
import { z } from 'zod';
import {
  AnnotationConfigWebApplicationContext,
  Bean,
  Controller,
  CookieValue,
  DateTimeFormat,
  DecimalMax,
  Default,
  DeleteMapping,
  DispatcherServlet,
  Email,
  EnableWebMvc,
  Field,
  ForwardedHeaderFilter,
  GetMapping,
  HttpEntity,
  Integer,
  mapOf,
  MatrixVariable,
  Max,
  Min,
  ModelAttribute,
  MultipartFile,
  NotBlank,
  NotEmpty,
  NotNull,
  Null,
  PathVariable,
  Pattern,
  Positive,
  PostMapping,
  PutMapping,
  RequestBody,
  RequestHeader,
  RequestMapping,
  RequestParam,
  RequestPart,
  Resource,
  ResponseStatus,
  RestController,
  SessionAttribute,
  Size,
  SseEmitter,
  StandardServletMultipartResolver,
  Valid,
  Validated,
} from '../index';
import { serve } from '../test-support/serve';
import { validate } from './fixtures/validate';
import * as openapi from './index';

const { createOpenApiDocument, OpenApiConfigurer, Operation } = openapi;

@EnableWebMvc
class Config {
  @Bean multipartResolver() {
    return new StandardServletMultipartResolver();
  }
}

const documentOf = async (...classes) =>
  createOpenApiDocument((await serve([Config, ...classes])).server.servletContext);
const ref = (name) => ({ $ref: `#/components/schemas/${name}` });
const json = (holder) => holder.content['application/json'].schema;
const byName = ({ parameters }) => Object.fromEntries(parameters.map(({ name, ...rest }) => [name, rest]));
const TEXT = { type: 'string' };

enum Colour {
  Red = 'red',
  Blue = 'blue',
}
enum Level {
  Low,
  High,
}
class Create extends Default {}
class Update {}

class Address {
  @NotBlank city: string;
}

class Person {
  @Field(Integer) @Null({ groups: Create }) @NotNull({ groups: Update }) id: number;
  @NotBlank @Size({ min: 2, max: 9 }) @Pattern('[A-Z].*') name: string = '';
  @Email email: string;
  @NotNull @Positive @DecimalMax({ value: '2.5', inclusive: false }) height: number = 1;
  @Field([String]) @NotEmpty @Size({ max: 3, each: true }) tags: string[];
  @Field(mapOf(Level)) levels: Record<string, Level>;
  @Field token: string = randomUUID();
  @Pattern(/a/i) code: string;
  @Valid home: Address;
  @Field work: Address;
  @Field(() => [Person]) @Valid friends: Person[];
  @NotNull get initial(): string {
    return this.name[0];
  }
}

class Search {
  @NotBlank q: string;
  @Field(Integer) page: number = 1;
  @Field shop: string;
  @Valid near: Address;
  @Field([Address]) stops: Address[];
  @Field(mapOf(String)) facets: Record<string, string>;
  @Field(() => Search) within: Search;
}

const Tree = z.object({
  label: z.string().min(1),
  planted: z.date().optional(),
  get children() {
    return z.array(Tree).optional();
  },
});
const Money = z.object({ cents: z.int(), currency: z.string().default('EUR') }).meta({ id: 'Money' });
const Opaque = { '~standard': { version: 1, vendor: 'test', validate: (value) => ({ value }) } };

@RestController
class InputController {
  @GetMapping('/values/{id:\\d+}/{code:[a-z]{2}}')
  values(
    @PathVariable({ name: 'id', type: Integer }) _id: number,
    @RequestParam({ name: 'limit', type: Integer, defaultValue: '20' }) @Min(1) @Max(100) _limit: number,
    @RequestParam({ name: 'colours', type: [Colour], defaultValue: 'Red,blue' }) _colours: Colour[],
    @RequestParam('day') @DateTimeFormat({ iso: 'DATE' }) _day: Date,
    @RequestParam({ name: 'q', required: false }) @NotBlank _q: string,
    @RequestHeader({ name: 'X-Debug', required: false }) _debug: boolean,
    @CookieValue('theme') _theme: string,
    @SessionAttribute('user') _user: string,
  ) {}

  @GetMapping(['/files/**', '/raw/{*name}', '/img/*.p?g', '/café'])
  files() {}

  @GetMapping('/cars/{make}/all')
  cars(
    @MatrixVariable({ name: 'year', type: Integer }) _year: number,
    @MatrixVariable({ name: 'trim', required: false }) _trim: string,
  ) {}

  @RequestMapping({ path: '/search/{shop}', method: ['GET', 'POST', 'PUT'] })
  search(@Valid _search: Search, @ModelAttribute({ name: 'kept', binding: false }) _kept: Address) {}

  @PostMapping('/upload')
  upload(
    @RequestParam({ name: 'photos', type: [MultipartFile] }) _photos: MultipartFile[],
    @RequestParam({ name: 'title', required: false }) _title: string,
    @Valid @RequestPart('place') _place: Address,
  ) {}

  @PostMapping('/people')
  create(@Validated(Create) @RequestBody _person: Person) {}

  @PutMapping('/people')
  update(@Validated(Update) @RequestBody({ required: false }) _person: Person) {}

  @PostMapping('/text') text(@RequestBody _text: string) {}
  @PostMapping('/bytes') bytes(@RequestBody _bytes: Buffer) {}
  @PostMapping('/entity') entity(@RequestBody([Integer]) _entity: HttpEntity<number[]>) {}
  @PostMapping('/trees') trees(@Valid({ schema: Tree }) @RequestBody _tree: object) {}
  @PostMapping('/opaque') opaque(@Valid({ schema: Opaque }) @RequestBody _value: object) {}
  @GetMapping('/typed') typed(@Valid({ schema: z.object({ q: z.string() }) }) _form: object) {}

  @PostMapping('/prices')
  @Operation({ response: z.array(Money) })
  prices(@Valid({ schema: z.object({ price: Money, default: Money }) }) @RequestBody _value: object) {}
}

@RestController
@Operation({ tags: 'Things', responses: { 401: 'Sign in.' } })
class OutputController {
  @GetMapping('/things/{id}') one(): Person {
    return new Person();
  }
  @DeleteMapping('/things/{name}') @ResponseStatus(204) remove(
    @PathVariable({ name: 'name', type: Integer }) _name: number,
  ): void {}
  @GetMapping('/later') async later(): Promise<Person> {
    return new Person();
  }
  @GetMapping('/download') download(): Resource {
    return undefined;
  }
  @GetMapping('/events') events(): SseEmitter {
    return undefined;
  }
  @GetMapping('/secret') @Operation({ hidden: true }) secret() {}

  @PostMapping('/things')
  @Operation({
    summary: 'Adds things',
    operationId: 'add',
    deprecated: true,
    responses: { 201: { type: [Address], headers: { Location: 'The first.' } }, 202: 'Queued.', 409: Colour },
  })
  add() {}

  @GetMapping({ path: '/report', produces: 'text/csv;charset=UTF-8', params: 'mode=flat' })
  @Operation({ summary: 'As CSV', parameters: { year: 'Four digits.' } })
  csv(@RequestParam('year') _year: string): string {
    return '';
  }

  @GetMapping({ path: '/report', params: 'mode=deep', headers: 'X-Key' })
  @Operation('As JSON')
  report(@RequestParam('year') _year: string): Address {
    return undefined;
  }

  @RequestMapping('/any') any() {}
  @GetMapping('/any') anyGet(): number {
    return 1;
  }
}

@Controller
class PageController {
  @GetMapping('/home') home(): string {
    return 'home';
  }
  @GetMapping('/about') @Operation('About us') about(): string {
    return 'about';
  }
}

describe('the document', () => {
  let document, paths, schemas;
  beforeAll(async () => {
    document = await documentOf(InputController, OutputController, PageController);
    ({
      paths,
      components: { schemas },
    } = document);
  });

  test('is OpenAPI 3.1 to an independent validator, with unique operation ids', () => {
    expect(validate(document)).toEqual({ valid: true, version: '3.1' });
    const ids = Object.values(paths).flatMap((item) => Object.values(item).map(({ operationId }) => operationId));
    expect(new Set(ids).size).toBe(ids.length);
  });

  test('is the same text in whatever order the controllers are found', async () => {
    const other = await documentOf(PageController, OutputController, InputController);
    expect(JSON.stringify(other)).toBe(JSON.stringify(document));
  });

  test('has each kind of parameter that a client sends, with constraints and converted defaults', () => {
    const colours = { type: 'array', items: { type: 'string', enum: ['red', 'blue'] }, default: ['red', 'blue'] };
    expect(byName(paths['/values/{id}/{code}'].get)).toEqual({
      id: { in: 'path', required: true, schema: { type: 'integer' } },
      code: { in: 'path', required: true, schema: { type: 'string', pattern: '^(?:[a-z]{2})$' } },
      limit: { in: 'query', required: false, schema: { type: 'integer', minimum: 1, maximum: 100, default: 20 } },
      colours: { in: 'query', required: false, schema: colours },
      day: { in: 'query', required: true, schema: { type: 'string', format: 'date' } },
      q: { in: 'query', required: true, schema: { type: 'string', minLength: 1, pattern: '\\S' } },
      'X-Debug': { in: 'header', required: false, schema: { type: 'boolean' } },
      theme: { in: 'cookie', required: true, schema: TEXT },
    });
  });

  test('turns wildcards into variables', () => {
    const expected = ['/files/{path}', '/raw/{name}', '/img/{wildcard}.p{character}g', '/caf%C3%A9'];
    expect(Object.keys(paths)).toEqual(expect.arrayContaining(expected));
    expect(paths['/raw/{name}'].get.parameters[0].description).toContain('may have slashes');
  });

  test('puts a required matrix variable in the path, and mentions an optional one', () => {
    expect(byName(paths['/cars/{make}{year}/all'].get)).toMatchObject({
      make: { description: expect.stringContaining(';trim=') },
      year: { style: 'matrix', schema: { type: 'integer' } },
    });
  });

  test('gives paths that differ only in variable names one set of names', () => {
    expect(paths['/things/{name}']).toBeUndefined();
    expect(byName(paths['/things/{id}'].delete).id.schema).toEqual({ type: 'integer' });
  });

  test('flattens a form object into the query, or into the form of a POST', () => {
    const { get, post, put } = paths['/search/{shop}'];
    const names = ['q', 'page', 'near.city', 'stops[0].city', 'facets'];
    expect(Object.keys(byName(get))).toEqual(['shop', ...names]);
    expect(byName(get)).toMatchObject({
      q: { required: true },
      page: { schema: { default: 1 } },
      facets: { style: 'deepObject' },
    });
    expect(put.parameters).toEqual(get.parameters);
    const form = post.requestBody.content['application/x-www-form-urlencoded'].schema;
    expect([Object.keys(form.properties), form.required]).toEqual([names, ['q']]);
  });

  test('has files, parameters and JSON parts in one multipart body', () => {
    expect(paths['/upload'].post.requestBody.content).toEqual({
      'multipart/form-data': {
        schema: {
          type: 'object',
          properties: {
            photos: { type: 'array', items: { type: 'string', format: 'binary' } },
            title: TEXT,
            place: ref('Address'),
          },
          required: ['photos', 'place'],
        },
        encoding: { place: { contentType: 'application/json' } },
      },
    });
  });

  test('says of a body what is bound and validated, and no more', () => {
    expect(json(paths['/people'].post.requestBody)).toEqual(ref('PersonCreate'));
    expect(schemas.PersonCreate).toEqual({
      type: 'object',
      properties: {
        name: { type: 'string', minLength: 2, maxLength: 9, pattern: '\\S', allOf: [{ pattern: '^(?:[A-Z].*)$' }] },
        email: { type: 'string', format: 'email' },
        height: { type: 'number', exclusiveMinimum: 0, exclusiveMaximum: 2.5, default: 1 },
        tags: { type: 'array', minItems: 1, items: { type: 'string', maxLength: 3 } },
        levels: { type: 'object', additionalProperties: { type: 'integer', enum: [0, 1] } },
        token: TEXT,
        code: TEXT,
        home: ref('Address'),
        work: ref('AddressUnchecked'),
        friends: { type: 'array', items: ref('PersonCreate') },
      },
      required: ['name', 'tags'],
    });
  });

  test('has a variant of a class only where groups or direction make a difference', () => {
    expect(Object.keys(schemas).filter((name) => /^(Person|Address)/.test(name))).toEqual([
      'Address',
      'AddressUnchecked',
      'Person',
      'PersonCreate',
      'PersonUpdate',
    ]);
    expect([schemas.PersonUpdate.required, schemas.Person.required]).toEqual([['id'], ['name', 'height', 'tags']]);
    expect(paths['/people'].put.requestBody.required).toBe(false);
  });

  test('takes media types from the converters', () => {
    expect(paths['/text'].post.requestBody.content).toEqual({ 'text/plain': { schema: TEXT } });
    expect(Object.keys(paths['/bytes'].post.requestBody.content)).toEqual(['application/octet-stream']);
    expect(paths['/entity'].post.requestBody.content).toEqual({
      'application/json': { schema: { type: 'array', items: { type: 'integer' } } },
    });
    expect(Object.keys(paths['/download'].get.responses[200].content)).toEqual(['application/octet-stream']);
    expect(Object.keys(paths['/events'].get.responses[200].content)).toEqual(['text/event-stream']);
  });

  test('takes the JSON Schema of a Standard Schema that has one', () => {
    expect(json(paths['/trees'].post.requestBody)).toEqual(ref('InputSchema'));
    expect(schemas.InputSchema.properties).toEqual({
      label: { type: 'string', minLength: 1 },
      planted: {},
      children: { type: 'array', items: ref('InputSchema') },
    });
    expect(json(paths['/prices'].post.requestBody).properties).toEqual({
      price: ref('MoneyInput'),
      default: ref('MoneyInput'),
    });
    expect(json(paths['/prices'].post.responses[200]).items).toEqual(ref('Money'));
    expect(paths['/typed'].get.parameters).toEqual([{ name: 'q', in: 'query', required: true, schema: TEXT }]);
    expect(json(paths['/opaque'].post.requestBody)).toEqual({});
  });

  test('infers a response from the declared class, and allows anything where that is erased', () => {
    expect(json(paths['/things/{id}'].get.responses[200])).toEqual(ref('Person'));
    expect(json(paths['/later'].get.responses[200])).toEqual({});
    expect(paths['/things/{id}'].delete.responses[204]).toEqual({ description: 'No Content' });
  });

  test('lists the problems that inputs can cause', () => {
    expect(Object.keys(paths['/people'].post.responses)).toEqual(['200', '400', '415', 'default']);
    expect(Object.keys(paths['/later'].get.responses)).toEqual(['200', '401', 'default']);
    expect(paths['/people'].post.responses[400].content).toEqual({
      'application/problem+json': { schema: ref('ProblemDetail') },
    });
  });

  test('has what @Operation says on the method and its class', () => {
    const { responses, ...operation } = paths['/things'].post;
    expect(operation).toEqual({ operationId: 'add', summary: 'Adds things', tags: ['Things'], deprecated: true });
    expect(Object.keys(responses)).toEqual(['201', '202', '401', '409', 'default']);
    expect(json(responses[201]).items).toEqual(ref('Address'));
    expect(responses).toMatchObject({
      201: { headers: { Location: { description: 'The first.' } } },
      401: { description: 'Sign in.' },
    });
    expect([responses[202], json(responses[409]).enum]).toEqual([{ description: 'Queued.' }, ['red', 'blue']]);
  });

  test('merges the handlers of one path and method', () => {
    const { get } = paths['/report'];
    expect(get.summary).toBe('As CSV / As JSON');
    expect(byName(get)).toMatchObject({
      year: { required: true, description: 'Four digits.' },
      mode: { required: true, schema: { anyOf: [{ enum: ['flat'] }, { enum: ['deep'] }] } },
      'X-Key': { in: 'header', required: false },
    });
    expect(get.responses[200].content).toEqual({
      'text/csv': { schema: TEXT },
      'application/json': { schema: ref('Address') },
    });
  });

  test('lists a mapping without a method under those that no other handler takes', () => {
    expect(Object.keys(paths['/any'])).toEqual(['delete', 'get', 'patch', 'post', 'put']);
    expect(json(paths['/any'].get.responses[200])).toEqual({ type: 'number' });
  });

  test('leaves out hidden handlers, and views that are not described', () => {
    expect([paths['/secret'], paths['/home']]).toEqual([undefined, undefined]);
    expect(paths['/about'].get.responses[200].content).toEqual({ 'text/html': { schema: TEXT } });
  });
});

test('classes that share a name are told apart by the controllers that use them', async () => {
  const itemClass = () => {
    class Item {
      @Field name: string;
    }
    return Item;
  };
  const [first, second, third] = [itemClass(), itemClass(), itemClass()];
  @RestController
  class CartController {
    @GetMapping('/cart') @Operation({ response: first }) show() {}
  }
  @RestController
  class MenuController {
    @GetMapping('/menu') @Operation({ responses: { 200: second, 201: third, 202: first } }) show() {}
  }
  const document = await documentOf(MenuController, CartController);
  const { responses } = document.paths['/menu'].get;
  expect([200, 201, 202].map((status) => json(responses[status]))).toEqual(
    ['MenuItem', 'MenuItem_2', 'CartItem'].map(ref),
  );
  expect(await documentOf(CartController, MenuController)).toEqual(document);
});

describe('OpenApiConfigurer', () => {
  @RestController
  class PingController {
    @GetMapping('/{name}') ping() {}
  }

  const withOptions = (options) => {
    class Docs {
      @Bean openApi() {
        return new OpenApiConfigurer({ title: 'Shop', version: '1', ...options });
      }
    }
    return Docs;
  };
  const onPrefixes = (...prefixes) => ({
    onStartup(servletContext) {
      servletContext
        .addFilter('proxy', new ForwardedHeaderFilter({ trustedProxies: ['loopback'] }))
        .addMappingForUrlPatterns(null, false, '/*');
      for (const prefix of prefixes) {
        const context = new AnnotationConfigWebApplicationContext(Config, PingController, withOptions({}));
        servletContext.addServlet(prefix, new DispatcherServlet(context)).addMapping(`${prefix}/*`);
      }
    },
  });

  test("serves the document, with the context path, a proxy's prefix and the servlet's in servers", async () => {
    const app = await serve(onPrefixes('/api'), { contextPath: '/shop' });
    const document = (await app.get('/shop/api/openapi.json')).json();
    expect(document).toEqual(createOpenApiDocument(app.server.servletContext));
    expect([document.info, document.servers]).toEqual([{ title: 'Shop', version: '1' }, [{ url: '/shop/api' }]]);
    expect(Object.keys(document.paths)).toEqual(['/{name}']);
    const proxied = await app.get('/shop/api/openapi.json', { 'x-forwarded-prefix': '/outer' });
    expect(proxied.json().servers[0].url).toMatch(/^\/outer.*\/api$/);
  });

  test('serves each dispatcher its own, and the whole application has their prefixes in its paths', async () => {
    const app = await serve(onPrefixes('/v1', '/v2'));
    expect((await app.get('/v2/openapi.json')).json().servers).toEqual([{ url: '/v2' }]);
    const { servers, paths } = createOpenApiDocument(app.server.servletContext);
    expect([servers, Object.keys(paths)]).toEqual([[{ url: '/' }], ['/v1/{name}', '/v2/{name}']]);
  });

  test('takes a path and a last word, and stands behind the interceptors', async () => {
    class Guard {
      addInterceptors(registry) {
        registry.addInterceptor({ preHandle: (request) => request.getHeader('X-Staff') !== undefined });
      }
    }
    const app = await serve([
      Config,
      Guard,
      withOptions({ path: '/docs', customize: (document) => (document.security = []) }),
    ]);
    expect((await app.get('/docs', { 'x-staff': '1' })).json().security).toEqual([]);
    expect((await app.get('/docs')).text).toBe('');
  });

  test('stops the start over a mistake', async () => {
    @RestController
    class BadController {
      @GetMapping @Operation({ response: undefined }) show() {}
    }
    await expect(serve([Config, BadController, withOptions({})])).rejects.toThrow(
      /BadController.show names a type that is undefined/,
    );
    await expect(serve(withOptions({}))).rejects.toThrow('the context that has @EnableWebMvc');
    expect(() => new OpenApiConfigurer({ title: 'Shop' })).toThrow('needs texts');
    const idle = new DispatcherServlet(new AnnotationConfigWebApplicationContext());
    expect(() => createOpenApiDocument(idle)).toThrow('before the application has started');
  });
});

test('webmvc/openapi exports these names', () => {
  expect(Object.keys(openapi).sort()).toEqual(['OpenApiConfigurer', 'Operation', 'createOpenApiDocument']);
});
