import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { renameSync, rmSync, truncateSync, utimesSync, writeFileSync } from 'node:fs';
import { get } from 'node:http';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { ByteArrayResource, CacheControl, Duration, FileSystemResource, ResourceHandlerRegistry } from '../index';
import { until } from '../test-support/serve';
import { serveResources, serveStatic } from './fixtures/static-app';
import { folderWith, openFilesIn } from './fixtures/web-root';

const ALPHABET = '0123456789abcdefghijklmnopqrstuvwxyz';
const LARGE = randomBytes(700_000);
const webRoot = folderWith({
  'static/alphabet.txt': ALPHABET,
  'static/large.bin': LARGE,
  'static/empty.txt': '',
  'static/css/site.css': 'body {}',
  'static/logo.png': 'png',
  'static/legacy.html': Buffer.from('Grüße', 'latin1'),
  'static/LICENSE': 'MIT',
  'WEB-INF/more/alphabet.txt': 'shadowed',
  'WEB-INF/more/extra.txt': 'extra',
});

describe('a static file', () => {
  let app;
  beforeAll(async () => (app = await serveStatic(webRoot)));

  it.each([
    ['css/site.css', 'text/css;charset=UTF-8'],
    ['logo.png', 'image/png'],
    ['legacy.html', 'text/html'],
    ['LICENSE', 'application/octet-stream'],
  ])('%s has the type %s', async (path, type) => {
    expect((await app.get(`/static/${path}`)).headers['content-type']).toBe(type);
  });

  it('is a 404 that names the path if it is missing', async () => {
    const reply = await app.get('/static/css/none.css', { accept: 'application/json' });
    expect([reply.status, reply.json().detail]).toEqual([404, 'There is no file css/none.css.']);
  });

  it('has a length for HEAD even if it is empty', async () => {
    expect((await app.request('HEAD', '/static/empty.txt')).headers['content-length']).toBe('0');
  });

  describe.each([
    ['in memory', '/static/alphabet.txt', Buffer.from(ALPHABET)],
    ['streamed', '/static/large.bin', LARGE],
  ])('%s', (_, path, content) => {
    afterEach(() => until(() => openFilesIn(webRoot).length === 0));

    it('arrives whole, for many clients at once', async () => {
      const replies = await Promise.all(Array.from({ length: 8 }, () => app.get(path)));
      for (const { bytes } of replies) expect(bytes.equals(content)).toBe(true);
    });

    it('has the same headers for HEAD, and no body', async () => {
      const [head, full] = [await app.request('HEAD', path), await app.get(path)];
      expect(head.text).toBe('');
      expect(head.headers).toMatchObject({ 'content-length': String(content.length), 'accept-ranges': 'bytes' });
      expect([head.headers.etag, head.headers['content-type']]).toEqual([
        full.headers.etag,
        full.headers['content-type'],
      ]);
    });

    it('answers conditions with 304 and 412', async () => {
      const { etag, 'last-modified': date } = (await app.get(path)).headers;
      const past = 'Mon, 01 Jan 2001 00:00:00 GMT';
      const statusFor = async (headers) => (await app.get(path, headers)).status;
      expect(await statusFor({ 'if-none-match': etag })).toBe(304);
      expect(await statusFor({ 'if-modified-since': date })).toBe(304);
      expect(await statusFor({ 'if-none-match': '"other"', 'if-modified-since': date })).toBe(200);
      expect(await statusFor({ 'if-modified-since': past })).toBe(200);
      expect(await statusFor({ 'if-unmodified-since': past })).toBe(412);
    });

    it('is sent in ranges', async () => {
      const one = await app.get(path, { range: 'bytes=-4' });
      expect([one.status, one.bytes]).toEqual([206, content.subarray(-4)]);
      const two = await app.get(path, { range: 'bytes=0-3,10-13' });
      expect(two.headers['content-type']).toMatch(/^multipart\/byteranges/);
      expect(two.bytes.includes(content.subarray(10, 14))).toBe(true);
      const none = await app.get(path, { range: 'bytes=9999999-' });
      expect([none.status, none.headers['content-range']]).toEqual([416, `bytes */${content.length}`]);
    });

    it('is sent whole if it changed since If-Range', async () => {
      const { etag } = (await app.get(path)).headers;
      expect((await app.get(path, { range: 'bytes=0-0', 'if-range': etag })).status).toBe(206);
      expect((await app.get(path, { range: 'bytes=0-0', 'if-range': '"old"' })).status).toBe(200);
    });

    it('takes GET, HEAD and OPTIONS only', async () => {
      const [options, post] = [await app.request('OPTIONS', path), await app.request('POST', path)];
      expect([options.status, options.headers.allow, options.text]).toEqual([200, 'GET, HEAD, OPTIONS', '']);
      expect([post.status, post.headers.allow]).toEqual([405, 'GET, HEAD, OPTIONS']);
    });
  });
});

describe('a file that changes', () => {
  it('is noticed when rewritten with the same size and date, replaced or deleted', async () => {
    const root = folderWith({ 'static/a.txt': 'one', 'next.txt': 'three' });
    const file = join(root, 'static/a.txt');
    utimesSync(file, 1000, 1000);
    const app = await serveStatic(root);
    const { etag } = (await app.get('/static/a.txt')).headers;

    writeFileSync(file, 'two');
    utimesSync(file, 1000, 1000);
    await until(async () => (await app.get('/static/a.txt', { 'if-none-match': etag })).text === 'two');
    renameSync(join(root, 'next.txt'), file);
    await until(async () => (await app.get('/static/a.txt')).text === 'three');
    rmSync(file);
    await until(async () => (await app.get('/static/a.txt')).status === 404);
    writeFileSync(file, 'four');
    expect((await app.get('/static/a.txt')).text).toBe('four');
  });
});

describe('a large download', () => {
  async function startDownload() {
    const root = folderWith({ 'static/huge.bin': '' });
    const file = join(root, 'static/huge.bin');
    truncateSync(file, 2 ** 30);
    const app = await serveStatic(root);
    const [response] = await once(get(`${app.origin}/static/huge.bin`), 'response');
    return { root, file, app, response };
  }

  it('holds the file open only until the client leaves', async () => {
    const { root, file, app, response } = await startDownload();
    expect(openFilesIn(root)).toEqual([file]);
    response.destroy();
    await until(() => openFilesIn(root).length === 0);
    expect(app.logs).toEqual([]);
  });

  it('is cut off, rather than left hanging, if the file shrinks', async () => {
    const { file, app, response } = await startDownload();
    truncateSync(file, 0);
    await expect(response.toArray()).rejects.toThrow('aborted');
    expect(app.logs[0].err.code).toBe('WEBMVC_FILE_SHRANK');
  });
});

describe('the registry', () => {
  const serveWith = (adjust) =>
    serveResources((registry) => adjust(registry.addResourceHandler('/**').addResourceLocations('/static/')), {
      webRoot,
    });
  const serveFrom = (locations, options = { webRoot }) =>
    serveResources((registry) => registry.addResourceHandler('/files/**').addResourceLocations(...locations), options);

  it.each([
    ['nothing', (files) => files, undefined],
    ['a period', (files) => files.setCachePeriod(60), 'max-age=60'],
    ['a period of zero', (files) => files.setCachePeriod(0), 'no-store'],
    [
      'both',
      (files) => files.setCacheControl(CacheControl.maxAge(Duration.ofHours(1))).setCachePeriod(1),
      'max-age=3600',
    ],
  ])('turns %s into the Cache-Control of a file and a 304, but not of a miss', async (_, adjust, expected) => {
    const app = await serveWith(adjust);
    const { headers } = await app.get('/alphabet.txt');
    expect(headers['cache-control']).toBe(expected);
    expect((await app.get('/alphabet.txt', { 'if-none-match': headers.etag })).headers['cache-control']).toBe(expected);
    expect((await app.get('/none.txt')).headers['cache-control']).toBeUndefined();
  });

  it('can leave dates out', async () => {
    const app = await serveWith((files) => files.setUseLastModified(false));
    const reply = await app.get('/alphabet.txt', { 'if-modified-since': 'Fri, 01 Jan 2100 00:00:00 GMT' });
    expect([reply.status, reply.headers['last-modified']]).toEqual([200, undefined]);
  });

  it('tries locations in order, and one may be in WEB-INF', async () => {
    const app = await serveFrom(['/static/', '/WEB-INF/more/']);
    expect((await app.get('/files/alphabet.txt')).text).toBe(ALPHABET);
    expect((await app.get('/files/extra.txt')).text).toBe('extra');
  });

  const folder = join(webRoot, 'static');
  it.each([
    ['a file: path', `file:${folder}/`],
    ['the text of a URL', pathToFileURL(folder).href],
    ['a URL', pathToFileURL(folder)],
    ['a FileSystemResource', new FileSystemResource(folder)],
  ])('takes %s, which needs no web root', async (_, location) => {
    const app = await serveFrom([location], {});
    expect((await app.get('/files/alphabet.txt')).text).toBe(ALPHABET);
  });

  it('looks for the whole path under a pattern without wildcards', async () => {
    const app = await serveResources(
      (registry) => registry.addResourceHandler('/logo.png').addResourceLocations('/static'),
      { webRoot },
    );
    expect((await app.get('/logo.png')).text).toBe('png');
  });

  it('warns of a location that does not exist', async () => {
    const app = await serveFrom(['/statik/']);
    expect(app.logs).toMatchObject([{ level: 'warn', message: expect.stringContaining('statik does not exist') }]);
  });

  it.each([
    [['/static/'], {}, 'needs a web root'],
    [['classpath:/static/'], { webRoot }, 'is not supported'],
    [['/static/logo.png'], { webRoot }, 'is a file'],
    [['../static/'], { webRoot }, 'outside the web root'],
    [[new ByteArrayResource(Buffer.from(''))], { webRoot }, 'is no folder'],
    [[], { webRoot }, '"/files/**" has no location'],
  ])('refuses %j at the start', async (locations, options, message) => {
    await expect(serveFrom(locations, options)).rejects.toThrow(message);
  });

  it('knows its patterns', () => {
    const registry = new ResourceHandlerRegistry();
    registry.addResourceHandler('/a/**', '/b/**');
    expect([registry.hasMappingForPattern('/b/**'), registry.hasMappingForPattern('/c/**')]).toEqual([true, false]);
  });
});
