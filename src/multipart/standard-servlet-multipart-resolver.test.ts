import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { mkdtempSync, readdirSync, readFileSync, rmSync, statSync } from 'node:fs';
import { request as httpRequest } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { Client, fetch, FormData } from 'undici';
import {
  AnnotationConfigWebApplicationContext,
  Bean,
  Configuration,
  DispatcherServlet,
  HttpServletRequestWrapper,
  MultipartConfigElement,
  MultipartHttpServletRequest,
  StandardServletMultipartResolver,
} from '../index';
import { serve, until } from '../test-support/serve';

const HEADERS = { 'content-type': 'multipart/form-data; boundary=XB', accept: 'application/json' };
const LARGE = randomBytes(600_000);

let folder;
beforeEach(() => (folder = mkdtempSync(join(tmpdir(), 'webmvc-uploads-'))));
afterEach(() => rmSync(folder, { recursive: true }));

const part = (disposition, content, type = undefined) => [
  `--XB\r\nContent-Disposition: form-data; `,
  disposition,
  `\r\n${type ? `Content-Type: ${type}\r\n` : ''}\r\n`,
  content,
  '\r\n',
];
const field = (name, content, type = undefined) => part(`name="${name}"`, content, type);
const file = (content, filename = 'a.bin', type = undefined) =>
  part(`name="file"; filename="${filename}"`, content, type);
const bytesOf = (...parts) => Buffer.concat(parts.flat().map((piece) => Buffer.from(piece)));
const form = (...parts) => bytesOf(...parts, '--XB--\r\n');

/** `handle` gets the resolved request, and what it returns is the JSON of the answer. */
async function start(handle = () => 'ok', { config = [], limits = {}, location = folder, setUp = () => {} } = {}) {
  @Configuration
  class Config {
    @Bean multipartResolver(): StandardServletMultipartResolver {
      return new StandardServletMultipartResolver();
    }

    @Bean('/upload') upload(): object {
      return { handleRequest: async (request, response) => response.write(JSON.stringify(await handle(request))) };
    }
  }
  const onStartup = (context) => {
    const dispatcher = new DispatcherServlet(new AnnotationConfigWebApplicationContext(Config));
    context
      .addServlet('app', dispatcher)
      .addMapping('/')
      .setMultipartConfig(new MultipartConfigElement(location, ...config));
    setUp(context);
  };
  const app = await serve({ onStartup }, { limits });
  const send = (body, headers = {}, path = '/upload') =>
    app.request('POST', path, { headers: { ...HEADERS, ...headers }, body });
  return { ...app, send };
}

const describeFiles = (request) =>
  request
    .getFiles('file')
    .map((each) => [each.getOriginalFilename(), each.getContentType(), each.getSize(), each.isEmpty()]);
const parameters = (request) => Object.fromEntries(request.getParameterMap());

describe('files', () => {
  it('arrive from a real client with their names, types and sizes', async () => {
    const app = await start(describeFiles);
    const body = new FormData();
    body.append('file', new Blob(['hello'], { type: 'text/csv' }), '小白菜 100%.csv');
    body.append('file', new Blob([LARGE], { type: 'image/png' }), 'b.png');
    expect(await (await fetch(`${app.origin}/upload`, { method: 'POST', body })).json()).toEqual([
      ['小白菜 100%.csv', 'text/csv', 5, false],
      ['b.png', 'image/png', LARGE.length, false],
    ]);
  });

  it('include an empty one for an input that was left empty', async () => {
    const app = await start(describeFiles);
    expect((await app.send(form(file('', '')))).json()).toEqual([['', null, 0, true]]);
  });

  it.each([
    ['filename="../../a.txt"', '../../a.txt'],
    ['filename="C:\\docs\\a.txt"', 'C:\\docs\\a.txt'],
    ['filename="a \\"b\\"; c.txt"', 'a "b"; c.txt'],
    [`filename="x"; filename*=UTF-8''%C3%A9.txt`, 'é.txt'],
    [Buffer.from('filename="é.txt"', 'latin1'), 'é.txt'],
  ])('keep the name in %s as text, which is no part of any path', async (parameter, name) => {
    const app = await start((request) => [request.getFile('file').getOriginalFilename(), readdirSync(folder)]);
    const reply = await app.send(form(part(bytesOf('name="file"; ', parameter), LARGE)));
    expect(reply.json()).toEqual([name, [expect.stringMatching(/^webmvc-upload-[\da-f-]{36}$/)]]);
  });

  it('are found by name, also through wrappers', async () => {
    const app = await start((request) => {
      const found = MultipartHttpServletRequest.find(new HttpServletRequestWrapper(request));
      const counts = [
        found.getFileMap().size,
        found.getMultiFileMap().get('file').length,
        found.getFiles('none').length,
      ];
      return [found.getFileNames(), counts];
    });
    const reply = await app.send(form(file('a'), part('name="__proto__"; filename="b"', 'b'), file('c')));
    expect(reply.json()).toEqual([
      ['file', '__proto__'],
      [2, 2, 0],
    ]);
  });

  describe.each([
    ['in memory', Buffer.from('line\r\n--not-it\r\n')],
    ['on disk', LARGE],
  ])('%s', (_, content) => {
    it('can be read in every way, again and again', async () => {
      const copy = join(folder, 'copy');
      let read;
      const app = await start(async (request) => {
        const upload = request.getFile('file');
        await upload.transferTo(copy);
        const range = await upload.getResource().getInputStream({ start: 2, end: 5 }).toArray();
        read = [readFileSync(copy), await upload.getBytes(), Buffer.concat(range)];
        return upload.getResource().getFilename();
      });
      expect((await app.send(form(file(content)))).json()).toBe('a.bin');
      expect([read[0].equals(content), read[1].equals(content), read[2]]).toEqual([true, true, content.subarray(2, 6)]);
    });

    it('are copied in full by a transferTo that nobody awaits, and its failure is a 500', async () => {
      const app = await start((request) => [
        void request.getFile('file').transferTo(join(folder, request.getParameter('to'))),
      ]);
      expect((await app.send(form(field('to', 'copy'), file(content)))).status).toBe(200);
      expect(readFileSync(join(folder, 'copy')).equals(content)).toBe(true);
      expect((await app.send(form(field('to', 'no/folder'), file(content)))).status).toBe(500);
    });

    it('say so if they are read after the request', async () => {
      let kept;
      const app = await start((request) => (kept = request.getFile('file')));
      await app.send(form(file(content)));
      await expect(kept.getBytes()).rejects.toThrow('WEBMVC_UPLOAD_GONE');
    });
  });
});

describe('fields', () => {
  it('are parameters, after those of the query', async () => {
    const app = await start(parameters);
    const reply = await app.send(form(field('a', 'Grüße\r\n'), field('é', ''), field('a', '3')), {}, '/upload?a=1');
    expect(reply.json()).toEqual({ a: ['1', 'Grüße\r\n', '3'], é: [''] });
  });

  it.each([
    ['its own', [field('a', Buffer.from([0x80]), 'text/plain; charset=windows-1252')], ''],
    ["the request's", [field('a', Buffer.from([0xa2, 0xe3]))], '; charset=GBK'],
    ["the form's", [field('a', Buffer.from([0xa4])), field('_charset_', 'ISO-8859-15')], ''],
  ])('are read in %s charset', async (_, parts, parameter) => {
    const app = await start(parameters);
    const reply = await app.send(form(...parts), { 'content-type': HEADERS['content-type'] + parameter });
    expect(reply.json().a).toEqual(['€']);
  });

  it('are refused rather than garbled', async () => {
    const app = await start();
    expect((await app.send(form(field('a', Buffer.from([0xe9]))))).json()).toMatchObject({
      status: 400,
      detail: "The field 'a' is not valid UTF-8.",
    });
    expect((await app.send(form(field('a', 'x', 'text/plain; charset=klingon')))).status).toBe(415);
  });

  it('are whole up to the limit', async () => {
    const app = await start((request) => request.getParameter('a').length);
    expect((await app.send(form(field('a', 'é'.repeat(1_000_000))))).json()).toBe(1_000_000);
  });
});

describe('a part as a message', () => {
  const readPart = async (request) => {
    const message = request.getPartMessage('file');
    return message
      ? [message.getHeaders().getFirst('content-type'), (await message.readBytes()).toString('hex')]
      : 'none';
  };

  it.each([
    ['a file', file('{}', 'blob', 'application/json'), ['application/json', '7b7d']],
    ['a binary field', field('file', Buffer.from([0xff]), 'application/cbor'), ['application/cbor', 'ff']],
    ['a field without a type', field('file', 'a'), ['application/octet-stream', '61']],
    ['a missing part', field('other', 'a'), 'none'],
  ])('has the type and bytes of %s', async (_, given, expected) => {
    expect((await (await start(readPart)).send(form(given))).json()).toEqual(expected);
  });

  it('is read into memory only within the limit on bodies', async () => {
    const app = await start(readPart, { limits: { bodySize: 10 } });
    expect((await app.send(form(file('x'.repeat(11))))).status).toBe(413);
  });
});

describe('limits', () => {
  const text = (size) => 'x'.repeat(size);
  const times = (count, each) => Array.from({ length: count }, () => each);

  it.each([
    ['uploadFileSize', { limits: { uploadFileSize: 100 } }, [file(text(100))], [file(text(101))]],
    ['uploadRequestSize', { limits: { uploadRequestSize: 300 } }, [file(text(200))], times(2, file(text(200)))],
    ['uploadFiles', { limits: { uploadFiles: 3 } }, times(3, file('')), times(4, file(''))],
    ['parameters', { limits: { parameters: 3 } }, times(3, field('a', '')), times(4, field('a', ''))],
    ['bodySize', { limits: { bodySize: 100 } }, [field('a', text(99)), file(LARGE)], times(2, field('a', text(50)))],
    ['headerSize', {}, [file('', text(16_000))], [file('', text(40_000))]],
    ['maxFileSize', { config: [100], limits: { uploadFileSize: 10 } }, [file(text(100))], [file(text(101))]],
    ['maxRequestSize', { config: [-1, 300] }, [file(text(200))], times(2, file(text(200)))],
  ])('past %s, declared or chunked, are a 413 that names it', async (name, options, within, beyond) => {
    const app = await start(undefined, options);
    for (const body of [form(...beyond), Readable.from([form(...beyond)])]) {
      expect((await app.send(body)).json()).toMatchObject({ status: 413, detail: expect.stringContaining(name) });
    }
    expect((await app.send(form(...within))).status).toBe(200);
  });

  it('are answered without waiting for the rest', async () => {
    const app = await start(undefined, { config: [300_000] });
    const body = new Readable({ read() {} });
    body.push(bytesOf(file(LARGE)));
    expect((await app.send(body)).status).toBe(413);
    expect(readdirSync(folder)).toEqual([]);
  });
});

describe('a broken body', () => {
  it.each([
    ['is empty', '', {}],
    ['stops in a file', bytesOf(file(LARGE)), {}],
    ['stops in a header', '--XB\r\nContent-Dispo', {}],
    ['has a part without headers', form('--XB\r\n\r\ntext\r\n'), {}],
    ['has its boundary inside a file', form(file('a\r\n--XBc\r\n\r\nd')), {}],
    ['has bare line feeds', form(file('a')).toString().replaceAll('\r', ''), {}],
    ['has another boundary', form(file('a')), { 'content-type': 'multipart/form-data; boundary=other' }],
    ['declares no boundary', form(file('a')), { 'content-type': 'multipart/form-data' }],
  ])('that %s is a 400, and leaves nothing behind', async (_, body, headers) => {
    const app = await start();
    expect((await app.send(body, headers)).status).toBe(400);
    expect([readdirSync(folder), app.logs]).toEqual([[], []]);
  });

  it('leaves the connection fit for the next request', async () => {
    const client = new Client((await start()).origin);
    const statuses = [];
    for (const body of [form('--XB\r\n\r\n\r\n', file(LARGE)), form(file('a'))]) {
      const reply = await client.request({ method: 'POST', path: '/upload', headers: HEADERS, body });
      await reply.body.dump();
      statuses.push(reply.statusCode);
    }
    await client.close();
    expect(statuses).toEqual([400, 200]);
  });
});

describe('temporary files', () => {
  const modes = () => readdirSync(folder).map((name) => statSync(join(folder, name)).mode & 0o777);

  it('are private, for files above the threshold only, and gone after success', async () => {
    const app = await start(modes, { config: [-1, -1, 4] });
    expect((await app.send(form(file('1234'), file('12345')))).json()).toEqual([0o600]);
    expect(readdirSync(folder)).toEqual([]);
  });

  it('are gone after a failure, which an error page of the same dispatcher can show', async () => {
    const handle = (request) => (request.getDispatcherType() === 'ERROR' ? 'sorry' : Promise.reject(new Error('no')));
    const app = await start(handle, { setUp: (context) => context.addErrorPage('/upload') });
    const reply = await app.send(form(file(LARGE)));
    expect([reply.status, reply.json(), readdirSync(folder)]).toEqual([500, 'sorry', []]);
  });

  it('are gone after a dropped connection, which is no fault', async () => {
    const app = await start();
    const upload = httpRequest(`${app.origin}/upload`, { method: 'POST', headers: HEADERS }).on('error', () => {});
    upload.write(bytesOf(file(LARGE), file(LARGE)));
    await until(() => readdirSync(folder).length === 2);
    upload.destroy();
    await until(() => readdirSync(folder).length === 0);
    await app.close();
    expect(app.logs).toEqual([]);
  });

  it('are gone after an upload that stalls past the time limit', async () => {
    const app = await start(undefined, { limits: { requestTimeout: 500 } });
    const upload = httpRequest(`${app.origin}/upload`, { method: 'POST', headers: HEADERS }).on('error', () => {});
    upload.write(bytesOf(file(LARGE)));
    const [{ statusCode }] = await once(upload, 'response');
    await until(() => readdirSync(folder).length === 0);
    expect(statusCode).toBeGreaterThanOrEqual(400);
  });

  it('are gone if a servlet uses the resolver and never cleans up', async () => {
    const service = async (request, response) => {
      await new StandardServletMultipartResolver().resolveMultipart(request);
      response.write(String(readdirSync(folder).length));
    };
    const config = new MultipartConfigElement(folder);
    const setUp = (context) => context.addServlet('own', { service }).addMapping('/own').setMultipartConfig(config);
    const app = await start(undefined, { setUp });
    expect((await app.send(form(file(LARGE)), {}, '/own')).text).toBe('1');
    await until(() => readdirSync(folder).length === 0);
  });

  it('that cannot be made are a 500, whose log names the folder', async () => {
    const app = await start(undefined, { location: join(folder, 'missing') });
    expect((await app.send(form(file(LARGE)))).status).toBe(500);
    expect(app.logs[0].err.message).toMatch(/WEBMVC_BAD_UPLOAD_FOLDER.*missing/);
  });
});

it('reads a body that a filter has read as bytes, and an unusual boundary', async () => {
  const doFilter = async (request, response, chain) => {
    await request.readBytes();
    await chain.doFilter(request, response);
  };
  const setUp = (context) => context.addFilter('sign', { doFilter }).addMappingForUrlPatterns(null, true, '/*');
  const app = await start(parameters, { setUp });
  const body = form(field('a', '1')).toString().replaceAll('XB', '=_a/b');
  expect((await app.send(body, { 'content-type': 'Multipart/Form-Data; Boundary==_a/b' })).json()).toEqual({
    a: ['1'],
  });
});
