import { Field, GetMapping, RestController } from '../index';
import { serve } from '../test-support/serve';
import { validate } from './fixtures/validate';
import { Config, InputController, OutputController, PageController } from './fixtures/controllers';
import { createOpenApiDocument, Operation } from './index';

const documentOf = async (...classes) =>
  createOpenApiDocument((await serve([Config, ...classes])).server.servletContext);
const ref = (name) => ({ $ref: `#/components/schemas/${name}` });
const json = (holder) => holder.content['application/json'].schema;
const byName = ({ parameters }) => Object.fromEntries(parameters.map(({ name, ...rest }) => [name, rest]));
const TEXT = { type: 'string' };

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
