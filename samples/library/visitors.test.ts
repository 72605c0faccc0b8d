import { readFileSync } from 'node:fs';
import { DETAILS, enrol, errorsIn, librarian, openLibrary, titlesIn, visitor } from './fixtures/library';
import Sqlite from 'libsql';

let app;
beforeAll(async () => (app = await openLibrary()));

describe('the catalogue', () => {
  const search = async (q) => titlesIn(await app.get(`/books?q=${encodeURIComponent(q)}`));

  it('is the start page, and sets no cookie', async () => {
    expect((await visitor(app).get('/')).location).toBe('/books');
    const page = await app.get('/books');
    expect(page.text).toContain('30 books');
    expect(page.headers['set-cookie']).toBeUndefined();
  });

  it('shows every book once across its pages, and the nearest page for a number past either end', async () => {
    const [first, second, third, before, after] = await Promise.all(
      [1, 2, 3, -4, 99].map(async (page) => titlesIn(await app.get(`/books?page=${page}`))),
    );
    expect(new Set([...first, ...second, ...third]).size).toBe(30);
    expect([before, after]).toEqual([first, third]);
  });

  it.each([
    ['BRONTE', ['Jane Eyre', 'Wuthering Heights']],
    ['austen  pride', ['Pride and Prejudice']],
    ["alice's", ['Alice’s Adventures in Wonderland']],
    ['红楼', ['红楼梦']],
  ])('finds "%s"', async (q, titles) => expect(await search(q)).toEqual(titles));

  it.each(['%', '_', '\\', "' OR 1=1 --", 'x\0y', 'zz '.repeat(2000)])('takes odd text %# literally', async (q) => {
    expect((await app.get(`/books?q=${encodeURIComponent(q)}`)).text).toContain('No book matches');
  });

  it('keeps the search in the links to other pages and languages', async () => {
    const { text } = await app.get('/books?q=e');
    const links = text.replaceAll('&#x3D;', '=').replaceAll('&amp;', '&');
    expect(links).toContain('href="?q=e&page=2"');
    expect(links).toContain('href="?q=e&locale=de"');
  });

  it('narrows by genre', async () => {
    expect(titlesIn(await app.get('/books?genre=NONFICTION'))).toEqual(['On the Origin of Species', 'Walden']);
  });
});

describe('languages and themes', () => {
  it.each([
    ['de-AT', 'de', '30 Bücher'],
    ['zh-CN', 'zh', '共 30 本'],
    ['fr', 'en', '30 books'],
  ])('answers a browser that asks for %s in %s', async (asked, tag, words) => {
    const { text } = await app.get('/books', { 'accept-language': asked });
    expect(text).toContain(`<html lang="${tag}">`);
    expect(text).toContain(words);
  });

  it('remembers both choices, on error pages too', async () => {
    const client = visitor(app);
    await client.get('/books?locale=de&theme=dark');
    const { text } = await client.get('/nowhere');
    expect(text).toContain('nicht in unserem Regal');
    expect(text).toContain('/static/dark.css');
  });

  it.each(['_de', '_zh'])('has every message in messages%s', (suffix) => {
    const codes = (name) => readFileSync(`samples/library/messages/${name}.properties`, 'utf8').match(/^[\w.]+(?==)/gm);
    expect(codes(`messages${suffix}`)).toEqual(codes('messages'));
  });
});

describe('the membership form', () => {
  it('checks one step at a time, and keeps what was typed', async () => {
    const page = await visitor(app).post('/join', { ...DETAILS, email: 'nowhere', 'address.city': ' ' });
    expect(errorsIn(page)).toEqual({ email: 'This is not an email address.', 'address.city': 'Please fill this in.' });
    expect(page.text).toContain('value="nowhere"');
  });

  it('carries the answers to the review, enrols once, and forgets them', async () => {
    const client = visitor(app);
    expect((await client.post('/join', DETAILS)).location).toBe('/join/plan');
    await client.post('/join/plan', 'plan=STUDENT&interests=POETRY&interests=MYSTERY');
    expect((await client.get('/join/review')).text).toMatch(/reader@example.org.*Student.*Poetry · Mystery/s);
    expect(errorsIn(await client.post('/join/review'))).toEqual({ rulesAccepted: 'Please agree to this.' });
    expect((await client.post('/join/review', { rulesAccepted: 'true' })).location).toBe('/books');
    expect((await client.get('/books')).text).toContain('Your card has the number 1.');
    expect((await client.post('/join/review', { rulesAccepted: 'true' })).location).toBe('/join');
    expect((await client.get('/join')).text).not.toContain('reader@example.org');
  });

  it.each([
    ['looks at the review', (client) => client.get('/join/review')],
    ['submits the review', (client) => client.post('/join/review')],
  ])('sends whoever %s without the earlier steps to the first', async (_, act) => {
    const client = visitor(app);
    expect((await act(client)).location).toBe('/join');
    expect((await client.get('/join')).text).toContain('Some details are still missing');
  });
});

describe('error pages', () => {
  it.each([
    ['/nowhere', 404, 'not on our shelves'],
    ['/books/999', 404, 'not on our shelves'],
    ['/WEB-INF/views/books/list.hbs', 404, 'not on our shelves'],
    ['/books?page=two', 400, 'We cannot do that'],
    ['/books?theme=../x', 400, 'We cannot do that'],
  ])('answers %s with its own %d page', async (path, status, words) => {
    expect(await app.get(path)).toMatchObject({ status, text: expect.stringContaining(words) });
  });

  it('logs a failure of the database, and shows none of it', async () => {
    const broken = await openLibrary();
    const database = new Sqlite(broken.data.database);
    database.exec('DROP TABLE loans');
    database.close();
    const page = await broken.get('/books');
    expect(page).toMatchObject({ status: 500, text: expect.stringContaining('Something went wrong on our side') });
    expect(page.text).not.toContain('loans');
    expect(broken.logs.find(({ level }) => level === 'error').err.message).toContain('loans');
  });
});

it('keeps its data over a restart, without loading the samples again', async () => {
  const first = await openLibrary();
  await enrol(visitor(first));
  await first.close();
  const staff = await librarian(await openLibrary({ data: first.data }));
  expect((await staff.get('/books')).text).toContain('30 books');
  expect((await staff.get('/staff/desk')).text).toContain('reader@example.org');
});

it('runs below a context path', async () => {
  const client = visitor(await openLibrary({ contextPath: '/town' }));
  expect((await client.get('/town/books')).text).not.toMatch(/(href|src|action)="\/(?!town\/)/);
  expect((await client.get('/town/staff/desk')).location).toBe('/town/sign-in?next=%2Fstaff%2Fdesk');
});
