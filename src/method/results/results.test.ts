import { readFileSync } from 'node:fs';
import { Readable } from 'node:stream';
import {
  Bean,
  ByteArrayResource,
  Configuration,
  ContentDisposition,
  Controller,
  ControllerAdvice,
  FileSystemResource,
  GetMapping,
  HttpEntity,
  HttpHeaders,
  HttpServletResponse,
  MediaType,
  Order,
  PostMapping,
  ProblemDetail,
  RequestBody,
  RequestMapping,
  Resource,
  ResponseEntity,
  ResponseStatus,
  RestController,
  StaticMessageSource,
  WebRequest,
} from '../../index';
import { faultsOf, serveBeans, serveResult } from '../fixtures/application';

const answerTo = async (value, headers = {}, options = {}) =>
  (await serveResult(() => value, options)).get('/', headers);

describe('a result', () => {
  it.each([
    [0, '0'],
    [false, 'false'],
    ['', ''],
    [undefined, ''],
    [[1n, new Set([1]), new Map([['a', new Date(0)]])], '[1,[1],{"a":"1970-01-01T00:00:00.000Z"}]'],
  ])('%p is the body %j', async (value, text) => {
    expect(await answerTo(value)).toMatchObject({ status: 200, text });
  });

  it('can be headers, with or without a body', async () => {
    const headers = new HttpHeaders({ 'X-Note': 'a' });
    expect(await answerTo(headers)).toMatchObject({ text: '', headers: { 'x-note': 'a' } });
    expect(await answerTo(new HttpEntity('b', headers))).toMatchObject({ text: 'b', headers: { 'x-note': 'a' } });
  });

  it('can be a problem, which gets the path of each request', async () => {
    const problem = ProblemDetail.forStatus(402);
    const reply = await answerTo(problem, { accept: 'text/html' });
    expect([reply.headers['content-type'], reply.json(), problem.getInstance()]).toEqual([
      'application/problem+json',
      { type: 'about:blank', title: 'Payment Required', status: 402, instance: '/' },
      undefined,
    ]);
  });

  it('that is an unfinished builder is a 500 that says so in the log', async () => {
    const app = await serveResult(() => ResponseEntity.ok());
    expect((await app.get('/')).status).toBe(500);
    expect(faultsOf(app)[0].err.message).toMatch(/Only.handle returned the builder.*\.build\(\)/);
  });

  it('gets its status, or a translated reason, from @ResponseStatus', async () => {
    @Controller
    @ResponseStatus(202)
    class Jobs {
      @GetMapping('/queued') queued() {}
      @GetMapping('/own') own() {
        return ResponseEntity.ok('own');
      }
      @GetMapping('/closed') @ResponseStatus({ code: 410, reason: 'jobs.closed' }) closed() {
        return 'ignored';
      }
    }
    @Configuration
    class Messages {
      @Bean messageSource(): StaticMessageSource {
        const messages = new StaticMessageSource();
        messages.addMessage('jobs.closed', new Intl.Locale('de'), 'Geschlossen');
        return messages;
      }
    }
    const app = await serveBeans([Jobs, Messages]);
    expect([(await app.get('/queued')).status, (await app.get('/own')).status]).toEqual([202, 200]);
    const reply = await app.get('/closed', { 'accept-language': 'de' });
    expect(reply.json()).toMatchObject({ status: 410, detail: 'Geschlossen' });
  });
});

describe('negotiation', () => {
  const produces = ['application/json', 'application/vnd.shop+json'];

  it.each([
    ['*/*', 'application/json'],
    ['application/json;q=0.5, application/vnd.shop+json', 'application/vnd.shop+json'],
    ['application/json;q=0, */*', 'application/vnd.shop+json'],
    ['application/*;q=0, application/json', 'application/json'],
    ['application/*;q=0, */*', 'application/problem+json'],
  ])('answers %s with %s, and says that it varies', async (accept, type) => {
    expect((await answerTo({}, { accept }, { produces })).headers).toMatchObject({
      'content-type': type,
      vary: 'Accept',
    });
  });

  it('adds no Vary where there was no choice', async () => {
    expect((await answerTo({})).headers.vary).toBeUndefined();
  });

  it('names each header in Vary once', async () => {
    const { headers } = await answerTo(ResponseEntity.ok().varyBy('Accept').body({}), {}, { produces });
    expect(headers.vary).toBe('Accept');
  });

  it("yields to an entity's own type", async () => {
    const entity = ResponseEntity.ok().contentType(MediaType.TEXT_HTML).body('<p>');
    expect((await answerTo(entity, { accept: 'image/png' })).headers['content-type']).toMatch(/^text\/html/);
  });

  it('never makes a page of a string', async () => {
    expect((await answerTo('<p>', { accept: 'text/html,*/*;q=0.8' })).headers['content-type']).toMatch(/^text\/plain/);
  });

  it('refuses an unreadable Accept, but does not let that hide an error', async () => {
    expect((await answerTo({}, { accept: 'json' })).status).toBe(406);
    const conflict = ResponseEntity.status(409).body({ why: 'taken' });
    expect(await answerTo(conflict, { accept: 'json' })).toMatchObject({ status: 409, text: '' });
  });
});

describe('a conditional request', () => {
  const entity = () =>
    ResponseEntity.ok()
      .eTag('v1')
      .lastModified(Date.UTC(2024, 0, 2))
      .body('text');

  it.each([
    [{ 'if-none-match': 'W/"v1", "v0"' }, 304],
    [{ 'if-none-match': '"v0"', 'if-modified-since': 'Wed, 03 Jan 2024 00:00:00 GMT' }, 200],
    [{ 'if-modified-since': 'Tue, 02 Jan 2024 00:00:00 GMT' }, 304],
    [{ 'if-modified-since': 'Mon, 01 Jan 2024 00:00:00 GMT' }, 200],
  ])('with %j gets %i from an entity, with the same ETag and Vary', async (headers, status) => {
    expect(await answerTo(entity(), headers)).toMatchObject({ status, headers: { etag: '"v1"', vary: 'Accept' } });
  });

  it('is settled by checkNotModified, with no view to follow', async () => {
    @Controller
    class Notes {
      @RequestMapping('/') note(request: WebRequest) {
        return request.checkNotModified('v1') ? undefined : ResponseEntity.ok('done');
      }
    }
    const app = await serveBeans([Notes]);
    const statusOf = async (method, headers) => (await app.request(method, '/', { headers })).status;
    expect(await statusOf('GET', { 'if-none-match': '"v1"' })).toBe(304);
    expect(await statusOf('PUT', { 'if-match': '"v0"' })).toBe(412);
    expect(await statusOf('PUT', { 'if-match': '"v1"' })).toBe(200);
  });
});

describe.each([
  ['in memory', new ByteArrayResource(readFileSync(__filename))],
  ['on disk', new FileSystemResource(__filename)],
])('a resource %s', (_, resource) => {
  const bytes = readFileSync(__filename);

  it('is sent in the range that was asked for', async () => {
    expect(await answerTo(resource, { range: 'bytes=0-5' })).toMatchObject({
      status: 206,
      text: 'import',
      headers: { 'content-range': `bytes 0-5/${bytes.length}` },
    });
  });

  it('is sent in several ranges', async () => {
    const { headers, text } = await answerTo(resource, { range: 'bytes=0-1,4-5' });
    expect(headers['content-type']).toMatch(/^multipart\/byteranges/);
    expect(text).toMatch(/\r\n\r\nim\r\n--.*\r\n\r\nrt\r\n--/s);
  });

  it('refuses a range past its end, and ignores one of another version', async () => {
    expect(await answerTo(resource, { range: 'bytes=999999-' })).toMatchObject({
      status: 416,
      text: String(bytes),
      headers: { 'content-range': `bytes */${bytes.length}` },
    });
    const reply = await answerTo(ResponseEntity.ok().eTag('2').body(resource), {
      range: 'bytes=0-5',
      'if-range': '"1"',
    });
    expect([reply.status, reply.text]).toEqual([200, String(bytes)]);
  });

  it('tells HEAD its length and its name', async () => {
    const disposition = String(ContentDisposition.attachment().filename('所有邮件.eml').build());
    const app = await serveResult(() => ResponseEntity.ok().header('Content-Disposition', disposition).body(resource));
    expect((await app.request('HEAD', '/')).headers).toMatchObject({
      'content-length': String(bytes.length),
      'content-disposition': `attachment; filename="____.eml"; filename*=UTF-8''${encodeURIComponent('所有邮件')}.eml`,
    });
  });
});

it('a range that cannot be read leaves no Content-Range on the error', async () => {
  class Lost extends Resource {
    contentLength = () => 10;
    getInputStream = () => new Readable().destroy(new Error('lost'));
  }
  const reply = await answerTo(new Lost(), { range: 'bytes=0-1' });
  expect([reply.status, reply.headers['content-range']]).toEqual([500, undefined]);
});

describe('advice', () => {
  it('wraps any body in turn, also a string or none', async () => {
    const wrapping = (key, order) => {
      @ControllerAdvice({ name: key })
      @Order(order)
      class Envelope {
        supports() {
          return true;
        }
        async beforeBodyWrite(body) {
          return { [key]: body ?? null };
        }
      }
      return Envelope;
    };
    const beans = [wrapping('outer', 2), wrapping('inner', 1)];
    for (const body of [[1], 'text', undefined]) {
      const reply = await answerTo(body, {}, { beans });
      expect([reply.headers['content-type'], reply.json()]).toEqual([
        'application/json',
        { outer: { inner: body ?? null } },
      ]);
    }
  });

  it('changes a request body, or stands in for an empty one, for its own controllers', async () => {
    @RestController
    class Advised {
      @PostMapping('/advised') echo(@RequestBody text: string) {
        return text;
      }
    }
    @RestController
    class Plain {
      @PostMapping('/plain') echo(@RequestBody text: string, response: HttpServletResponse) {
        response.write(text);
      }
    }
    @ControllerAdvice({ assignableTypes: Advised })
    class Shouting {
      supports(_parameter, type) {
        return type === String;
      }
      async afterBodyRead(text) {
        return text.toUpperCase();
      }
      handleEmptyBody() {
        return 'silence';
      }
    }
    const app = await serveBeans([Advised, Plain, Shouting]);
    const post = async (path, body) => (await app.request('POST', path, { body })).text;
    expect([await post('/advised', 'a'), await post('/advised', ''), await post('/plain', 'a')]).toEqual([
      'A',
      'silence',
      'a',
    ]);
  });
});

it('an entity whose body is not acceptable leaves none of its headers on the 406', async () => {
  const entity = ResponseEntity.created('/items/9').header('Cache-Control', 'max-age=60').body({ id: 9 });
  const { status, headers } = await answerTo(entity, { accept: 'image/png' });
  expect([status, headers.location, headers['cache-control']]).toEqual([406, undefined, undefined]);
});
