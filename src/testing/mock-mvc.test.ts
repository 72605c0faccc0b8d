import { HttpMethod, MediaType } from '../index';
import { recordingLogger, serve } from '../test-support/serve';
import { Prices, WebConfig, webRoot } from './fixtures/shop';
import {
  content,
  del,
  get,
  head,
  jsonPath,
  MockHttpSession,
  MockMultipartFile,
  MockMvcBuilders,
  multipart,
  post,
  put,
  request,
  status,
} from './index';

let mvc;
beforeAll(async () => {
  mvc = await MockMvcBuilders.applicationSetup([WebConfig, Prices], { webRoot, logger: recordingLogger() }).build();
});
afterAll(() => mvc.close());

const echo = async (builder) =>
  (await mvc.perform(builder).andExpect(status().isOk())).getResponse().getContentAsJson();

describe('a request', () => {
  test.each(['/items/7', '/items/x', '/orders/new', '/old', '/refuse', '/broken', '/nowhere', '/%zz', '/a/../items/1'])(
    'to %s is answered as it is over a socket',
    async (path) => {
      const real = await (await serve([WebConfig, Prices], { webRoot })).get(path);
      const builder = get('/');
      builder.plan.url = path;
      const response = (await mvc.perform(builder)).getResponse();
      const names = (all) => all.map((name) => name.toLowerCase()).sort();
      expect([response.getStatus(), response.getContentAsString()]).toEqual([real.status, real.text]);
      expect(names(response.getHeaderNames())).toEqual(names(Object.keys(real.headers)));
    },
  );

  test('has its variables and parameters encoded', async () => {
    const sent = await echo(get('/echo/{a}/ü?x={b}', 'a b', '1&2').param('q', 'é+', 2).queryParam('on', true));
    expect(sent.url).toBe('http://localhost/echo/a%20b/%C3%BC');
    expect(sent.params).toEqual({ x: ['1&2'], q: ['é+', '2'], on: ['true'] });
    expect(sent.headers).toEqual({ host: 'localhost' });
  });

  test('is refused if its URL or its variables are wrong', () => {
    expect(() => get('items')).toThrow('must start with "/"');
    expect(() => get('/{a}/{b}', 1)).toThrow('has 2 variables, but 1 values');
  });

  test('has parameters in its form if it is a POST, and in its query if it has other content', async () => {
    expect(await echo(post('/echo').params({ a: ['1', '2'] }))).toMatchObject({ body: 'a=1&a=2', query: null });
    expect(await echo(post('/echo').param('a', 1).json([1]))).toMatchObject({ body: '[1]', query: 'a=1' });
    expect(await echo(put('/echo').param('a', 1).formField('b', 2))).toMatchObject({ body: 'b=2', query: 'a=1' });
    expect(await echo(del('/echo').content('gone'))).toMatchObject({ method: 'DELETE', body: 'gone' });
  });

  test('is written in the charset of its content type', async () => {
    const form = post('/echo').contentType('application/x-www-form-urlencoded;charset=ISO-8859-1').param('a', 'é');
    expect(await echo(form)).toMatchObject({ body: 'a=%E9', params: { a: ['é'] } });
    expect((await echo(put('/echo').contentType('text/plain;charset=ISO-8859-1').content('é'))).body).toBe('é');
  });

  test('can have an origin, an address, a locale, headers and attributes', async () => {
    const builder = request(HttpMethod.PATCH, 'https://shop.test:8443/echo')
      .remoteAddress('192.0.2.1')
      .locale('de-CH', 'en');
    expect(await echo(builder.requestAttr('given', 5).with((each) => each.header('X-Two', 'a', 'b')))).toMatchObject({
      method: 'PATCH',
      url: 'https://shop.test:8443/echo',
      from: '192.0.2.1',
      locale: 'de-CH',
      attribute: 5,
      headers: { 'x-two': 'a, b' },
    });
  });

  test('can carry files, parts and parameters', async () => {
    const builder = multipart('/upload')
      .file(new MockMultipartFile('file', 'résumé.bin', undefined, Buffer.from([0, 255, 13])))
      .file(new MockMultipartFile('order', '', MediaType.APPLICATION_JSON, '{"item":"tea"}'))
      .param('title', 'Grüße');
    expect(await echo(builder)).toEqual({ name: 'résumé.bin', size: 3, title: 'Grüße', item: 'tea' });
  });

  test('meets the limits of a real server', async () => {
    await mvc.perform(post('/orders.json').json({ item: 'x'.repeat(3e6) })).andExpect(status().isPayloadTooLarge());
    const result = await mvc.perform(get('/echo').header('X', 'x'.repeat(20_000))).andExpect(status().is(431));
    expect(result.getResponse().getContentAsJson().detail).toContain('headerSize');
    expect(() => result.getRequest()).toThrow('answered 431 before any filter');
  });

  test('gets no body for HEAD', () => mvc.perform(head('/items/1')).andExpect(content().string('')));

  test('runs beside others without mixing them up', async () => {
    const one = (id) => mvc.perform(get('/echo').requestAttr('given', id)).andExpect(jsonPath('$.attribute', id));
    expect(await Promise.all(Array.from({ length: 50 }, (_, id) => one(id)))).toHaveLength(50);
  });

  test('needs no real timers', async () => {
    jest.useFakeTimers();
    await mvc
      .perform(post('/orders').param('item', 'tea'))
      .andExpect(status().isFound())
      .finally(() => jest.useRealTimers());
  });
});

describe('a session', () => {
  test('starts with the attributes that a request gives it', () =>
    mvc.perform(get('/visits').sessionAttr('visits', 4)).andExpect(request().sessionAttribute('visits', 5)));

  test('of an earlier request can be continued, also after its id has changed', async () => {
    const session = (await mvc.perform(get('/visits'))).getRequest().getSession();
    await mvc.perform(post('/sign-in').session(session));
    await mvc.perform(get('/visits').session(session)).andExpect(content().string('2'));
    await mvc.perform(get('/visits')).andExpect(content().string('1'));
  });

  test('of the test follows the application through a sign-in and a sign-out', async () => {
    const session = new MockHttpSession({ visits: 10 });
    await mvc.perform(get('/visits').session(session));
    const id = session.getId();
    await mvc.perform(post('/sign-in').session(session));
    expect([session.getAttribute('visits'), session.getId() === id]).toEqual([11, false]);
    await mvc.perform(post('/sign-out').session(session)).andExpect(request().sessionAttributeDoesNotExist('visits'));
    expect([session.isInvalid(), session.getAttributeNames()]).toEqual([true, []]);
    await mvc.perform(get('/visits').session(session)).andExpect(content().string('1'));
  });

  test('carries flash attributes over a redirect, and a request can bring its own', async () => {
    const session = new MockHttpSession();
    await mvc.perform(post('/orders').param('item', 'tea').session(session));
    await mvc.perform(get('/orders/7').session(session)).andExpect(content().string('Ordered tea'));
    await mvc.perform(get('/orders/7').flashAttr('message', 'Hi')).andExpect(content().string('Hi'));
  });
});
