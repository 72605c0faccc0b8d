import { join } from 'node:path';
import { serve } from '../../src/test-support/serve';
import { Application } from './application';

let app;
beforeAll(async () => {
  app = await serve(new Application(), { webRoot: join(__dirname, 'webapp') });
});

describe('the hello sample', () => {
  it('starts without a warning', () => {
    expect(app.logs.filter(({ level }) => level !== 'info')).toEqual([]);
  });

  it.each([
    ['an annotated controller', '/app/hello/7?name=Ada', 'text/html', '<h1>Hello, Ada!</h1>'],
    ['a view controller', '/app/', 'text/html', 'Six ways'],
    ['a bean name', '/app/ping', 'text/plain', 'pong'],
    ['a router function', '/app/greetings', 'application/json', '"Bonjour"'],
    ['a resource handler', '/app/static/site.css', 'text/css', 'color-scheme'],
    ['the default servlet', '/app/about.txt', 'text/plain', 'default servlet'],
  ])('answers through %s', async (_mapping, path, type, text) => {
    const reply = await app.get(path);
    expect([reply.status, reply.headers['content-type'].split(';')[0]]).toEqual([200, type]);
    expect(reply.text).toContain(text);
  });

  it('has no broken link', async () => {
    const pages = [(await app.get('/app/')).text, (await app.get('/app/hello/7')).text].join();
    const links = [...pages.matchAll(/href="(\/[^"]*)"/g)].map(([, link]) => link.replace('&#x3D;', '='));
    expect(links).toContain('/app/hello/8?name=Guest');
    for (const link of links) expect([link, (await app.get(link)).status]).toEqual([link, 200]);
  });

  it('leads from the root and from /app to the home page', async () => {
    expect((await app.get('/')).text).toContain('url=app/');
    expect((await app.get('/app')).headers.location).toBe('/app/');
  });

  it('keeps a name as text', async () => {
    const { text } = await app.get(`/app/hello/6?name=${encodeURIComponent('<b>"张"</b>')}`);
    expect(text).toContain('你好, &lt;b&gt;&quot;张&quot;&lt;/b&gt;!');
    expect(text).not.toContain('<b>');
  });

  it('says what is wrong with an id that is no whole number', async () => {
    const reply = await app.get('/app/hello/1.5');
    expect([reply.status, reply.json().detail]).toEqual([400, expect.stringContaining('id')]);
  });

  it('times the greetings only', async () => {
    expect((await app.get('/app/hello/1')).headers['server-timing']).toMatch(/^handler;dur=\d/);
    expect((await app.get('/app/ping')).headers['server-timing']).toBeUndefined();
  });

  it('refuses a post from another site', async () => {
    expect((await app.postForm('/app/ping', '', { 'sec-fetch-site': 'cross-site' })).status).toBe(403);
    expect((await app.postForm('/app/ping', '', { 'sec-fetch-site': 'same-origin' })).status).toBe(200);
  });

  it('serves no template', async () => {
    expect((await app.get('/WEB-INF/views/home.hbs')).status).toBe(404);
  });
});
