import { serveFilters } from './fixtures/serve-filters';
import {
  CharacterEncodingFilter,
  FormContentFilter,
  HiddenHttpMethodFilter,
  ShallowEtagHeaderFilter,
} from '../../index';

const FORM = 'application/x-www-form-urlencoded';
const echo = (request, response) => response.write(`${request.getMethod()} ${request.getParameterValues('v') ?? '-'}`);
const send = (app, method, body, type = FORM, path = '/') =>
  app.request(method, path, { headers: { 'content-type': type }, body });

describe('HiddenHttpMethodFilter', () => {
  it.each([
    ['_method=DELETE&v=1', 'DELETE 1'],
    ['_method=put', 'PUT -'],
    ['_method=PATCH', 'PATCH -'],
    ['_method=GET', 'POST -'],
    ['_method=TRACE', 'POST -'],
    ['v=1', 'POST 1'],
  ])('makes of a POST with %s a %s', async (form, expected) => {
    const app = await serveFilters([new HiddenHttpMethodFilter()], echo);
    expect((await app.postForm('/', form)).text).toBe(expected);
  });

  it('reads a parameter of another name, from the query too, and never changes a GET', async () => {
    const filter = new HiddenHttpMethodFilter();
    filter.setMethodParam('verb');
    const app = await serveFilters([filter], echo);
    expect((await app.postForm('/?verb=DELETE', '')).text).toBe('DELETE -');
    expect((await app.get('/?verb=DELETE')).text).toBe('GET -');
  });
});

describe('FormContentFilter', () => {
  it.each(['PUT', 'PATCH', 'DELETE'])('adds the form of a %s to the parameters of its query', async (method) => {
    const app = await serveFilters([new FormContentFilter()], echo);
    expect((await send(app, method, 'v=body', FORM, '/?v=query')).text).toBe(`${method} query,body`);
  });

  it('leaves other bodies alone, and the form readable', async () => {
    const app = await serveFilters([new FormContentFilter()], async (request, response) => {
      response.write(`${request.getParameter('v')} ${await request.readBytes()}`);
    });
    expect((await send(app, 'PUT', 'v=1', 'text/plain')).text).toBe('undefined v=1');
    expect((await send(app, 'PUT', 'v=1')).text).toBe('1 v=1');
  });

  it('keeps to the limit on bodies', async () => {
    const app = await serveFilters([new FormContentFilter()], echo, { limits: { bodySize: 10 } });
    expect((await send(app, 'PUT', 'v=12345678901')).status).toBe(413);
  });
});

describe('CharacterEncodingFilter', () => {
  it('reads a form in its charset, unless the request declares another', async () => {
    const filters = [
      new CharacterEncodingFilter('windows-1252'),
      new HiddenHttpMethodFilter(),
      new FormContentFilter(),
    ];
    const app = await serveFilters(filters, echo);
    expect((await send(app, 'POST', 'v=%80%FC')).text).toBe('POST €ü');
    expect((await send(app, 'PUT', 'v=%80%FC')).text).toBe('PUT €ü');
    expect((await send(app, 'POST', 'v=%C3%BC', `${FORM};charset=UTF-8`)).text).toBe('POST ü');
  });

  const write = (request, response) => {
    response.setContentType('text/plain');
    response.getWriter().write(request.getParameter('v'));
  };

  it('forces its charset on request and response', async () => {
    const app = await serveFilters([new CharacterEncodingFilter('ISO-8859-1', true)], write);
    const reply = await send(app, 'POST', 'v=%FC', `${FORM};charset=UTF-8`);
    expect([reply.headers['content-type'], ...reply.bytes]).toEqual(['text/plain;charset=ISO-8859-1', 0xfc]);
  });

  it('forces it through the ETag filter too', async () => {
    const filters = [new CharacterEncodingFilter('ISO-8859-1', true), new ShallowEtagHeaderFilter()];
    const reply = await (await serveFilters(filters, write)).get('/?v=%C3%BC');
    expect([reply.headers['content-type'], ...reply.bytes]).toEqual(['text/plain;charset=ISO-8859-1', 0xfc]);
  });

  it('forces it on the request alone', async () => {
    const app = await serveFilters([new CharacterEncodingFilter('ISO-8859-1', true, false)], write);
    expect((await send(app, 'POST', 'v=%FC', `${FORM};charset=UTF-8`)).text).toBe('ü');
  });

  it('takes its settings from init parameters', async () => {
    const configure = (context) =>
      context.getFilterRegistrations().get('f0').setInitParameters({ encoding: 'Shift_JIS', forceEncoding: 'true' });
    const app = await serveFilters([new CharacterEncodingFilter()], echo, { configure });
    expect((await send(app, 'POST', 'v=%93%FA%96%7B', `${FORM};charset=UTF-8`)).text).toBe('POST 日本');
  });

  it('refuses an unknown charset at once', () => {
    expect(() => new CharacterEncodingFilter('UTF-9')).toThrow(/WEBMVC_UNKNOWN_CHARSET.*UTF-9/);
  });
});
