import { readdirSync, readFileSync } from 'node:fs';
import { DEMO, enrol, errorsIn, librarian, openLibrary, PNG, visitor } from './fixtures/library';

const BOOK = { title: 'Persuasion', author: 'Jane Austen', year: '1817', genre: 'NOVEL', copies: '1' };

let app, staff;
beforeAll(async () => {
  app = await openLibrary();
  staff = await librarian(app);
});

const addBook = async (fields) => (await staff.upload('/staff/books/new', { ...BOOK, ...fields })).location;

describe('signing in', () => {
  it('is needed for every page of the staff, and leads back there', async () => {
    const client = visitor(app);
    expect((await client.post('/staff/books/new', BOOK)).location).toBe('/sign-in');
    const form = await client.get((await client.get('/staff/books/3')).location);
    expect(form.text).toContain('value="/staff/books/3"');
    expect(form.text).toContain(DEMO.password);
    expect((await client.post('/sign-in', { ...DEMO, next: '/staff/books/3' })).location).toBe('/staff/books/3');
  });

  it.each(['https://example.org', '//example.org', '/\\example.org', '/staff/../x', '/staff/{x}', '/staff/a\n'])(
    'does not lead to %j',
    async (next) => expect((await visitor(app).post('/sign-in', { ...DEMO, next })).location).toBe('/books'),
  );

  it.each([{ password: 'wrong-guess' }, { username: 'nobody' }])('refuses %j without saying which', async (wrong) => {
    const client = visitor(app);
    const { text } = await client.post('/sign-in', { ...DEMO, ...wrong });
    expect(text).toContain('The user name or the password is wrong.');
    expect(text).not.toContain('wrong-guess');
    expect((await client.get('/staff/desk')).status).toBe(302);
  });

  it('gives a new session id, and signing out ends it', async () => {
    const client = visitor(app);
    const statusFor = async (id) => (await app.get('/staff/desk', { cookie: `JSESSIONID=${id}` })).status;
    await client.get('/join');
    const before = client.cookies.get('JSESSIONID');
    await client.post('/sign-in', DEMO);
    const after = client.cookies.get('JSESSIONID');
    expect([await statusFor(before), await statusFor(after)]).toEqual([302, 200]);
    await client.post('/sign-out');
    expect(await statusFor(after)).toBe(302);
  });

  it('keeps no password on disk', () => {
    const stored = ['', '-wal'].map((suffix) => readFileSync(app.data.database + suffix, 'latin1')).join();
    expect(stored).toContain(DEMO.username);
    expect(stored).not.toContain(DEMO.password);
  });

  it('does not let another site post with the session', async () => {
    expect((await staff.post('/staff/books/new', BOOK, { 'sec-fetch-site': 'cross-site' })).status).toBe(403);
  });
});

describe('the book form', () => {
  it('comes back with its errors and what was typed', async () => {
    const page = await staff.post('/staff/books/new', { ...BOOK, title: ' ', year: 'MDCCCXVII', copies: '0' });
    expect(errorsIn(page)).toEqual({
      title: 'Please fill this in.',
      year: 'Enter a whole number.',
      copies: 'Enter 1 or more.',
    });
    expect(page.text).toContain('value="MDCCCXVII"');
  });

  it('redirects to the saved book, and says so once', async () => {
    const location = await addBook({});
    expect((await staff.get(location)).text).toContain('“Persuasion” is saved.');
    expect((await staff.get(location)).text).not.toContain('is saved.');
  });

  it('reads and prints a price in the language of the page', async () => {
    const german = { 'accept-language': 'de' };
    await staff.post('/staff/books/1', { ...BOOK, price: '1.234,5' }, german);
    expect((await staff.get('/staff/books/1', german)).text).toContain('value="1.234,50"');
    expect((await staff.get('/books/1')).text).toContain('1,234.50');
  });

  it.each(["'); DROP TABLE books; --", '{0} {{title}}', '📚'])('stores the title %j as it is', async (title) => {
    const { text } = await staff.get(await addBook({ title }));
    expect(text.replaceAll('&#x27;', "'")).toContain(`<h1>${title}</h1>`);
  });

  it('loses nothing after a NUL', async () => {
    expect((await staff.get(await addBook({ title: 'a\0b' }))).text).toContain('<h1>ab</h1>');
  });

  it('shows a book with neither price nor summary for editing', async () => {
    expect((await staff.get(`/staff${await addBook({})}`)).text).toContain('value="Persuasion"');
  });
});

describe('covers', () => {
  const coverOf = async (location) => /src="(\/covers\/[^"]+)"/.exec((await staff.get(location)).text)?.[1];

  it('are served as what they are, whatever their name and type claimed', async () => {
    const location = await addBook({ cover: new File([PNG], '../page.html', { type: 'text/html' }) });
    const { headers, bytes } = await app.get(await coverOf(location));
    expect(headers).toMatchObject({ 'content-type': 'image/png', 'x-content-type-options': 'nosniff' });
    expect(bytes).toEqual(PNG);
  });

  it.each([
    ['an SVG', ['<svg xmlns="http://www.w3.org/2000/svg"/>']],
    ['one byte', ['x']],
    ['too large an image', [PNG, Buffer.alloc(2 * 1024 * 1024)]],
  ])('refuse %s, and keep the other fields', async (_, parts) => {
    const page = await staff.upload('/staff/books/new', {
      ...BOOK,
      cover: new File(parts, 'a.png', { type: 'image/png' }),
    });
    expect(errorsIn(page)).toEqual({ cover: expect.stringContaining('not a PNG') });
    expect(page.text).toContain('value="Persuasion"');
  });

  it('stay when none is chosen, and leave the disk when replaced or removed', async () => {
    const before = readdirSync(app.data.covers);
    const location = await addBook({ cover: new File([PNG], 'a.png') });
    const first = await coverOf(location);
    await staff.upload(`/staff${location}`, { ...BOOK, cover: new File([], '') });
    expect(await coverOf(location)).toBe(first);
    await staff.upload(`/staff${location}`, { ...BOOK, cover: new File([PNG], 'b.png') });
    expect(await coverOf(location)).not.toBe(first);
    await staff.post(`/staff${location}`, { _method: 'DELETE' });
    expect(readdirSync(app.data.covers)).toEqual(before);
  });
});

describe('lending', () => {
  const LOAN = { member: '1', due: '2999-01-31' };
  beforeAll(() => enrol(visitor(app)));

  it('needs a member and a day to come', async () => {
    const page = await staff.post('/staff/books/2/lend', { member: '99', due: '2001-01-01' });
    expect(Object.keys(errorsIn(page))).toEqual(['member', 'due']);
    expect(page.text).toContain('value="2001-01-01"');
  });

  it('lends no more copies than there are, and holds on to the book until they are back', async () => {
    const book = await addBook({ copies: '2' });
    for (let times = 0; times < 3; times++) await staff.post(`/staff${book}/lend`, LOAN);
    const desk = (await Promise.all([1, 2, 3].map(() => staff.get('/staff/desk')))).map(({ text }) => text);
    expect(desk.join()).toContain('is already on loan');
    expect(desk[0].match(/Jan 31, 2999/g)).toHaveLength(2);
    expect(errorsIn(await staff.post(`/staff${book}`, BOOK))).toEqual({ copies: '2 copies are on loan.' });
    expect((await staff.post(`/staff${book}`, { _method: 'DELETE' })).location).toBe(book);

    for (const loan of desk[0].match(/\/staff\/loans\/\d+/g)) await staff.post(loan, { _method: 'DELETE' });
    expect((await staff.get(book)).text).toContain('2 available');
  });
});

describe('the CSV download', () => {
  it('is a UTF-8 attachment with the books that the search finds', async () => {
    const { headers, text } = await app.get(`/books/catalogue.csv?q=${encodeURIComponent('红楼')}`);
    expect(headers['content-disposition']).toBe('attachment; filename="catalogue.csv"');
    expect(text).toMatch(/^\uFEFF"Title","Author",.*\r\n"红楼梦","曹雪芹",1791,"NOVEL",2,".*"\r\n$/);
  });

  it.each([
    ['=1+1', `"'=1+1"`],
    ['+1', `"'+1"`],
    ['-1', `"'-1"`],
    ['@SUM(A1)', `"'@SUM(A1)"`],
    ['a;=1+1', `"a;'=1+1"`],
    ['a "b", c', '"a ""b"", c"'],
  ])('writes the title %s as text', async (title, field) => {
    await addBook({ title });
    expect((await app.get('/books/catalogue.csv')).text).toContain(`\r\n${field},"Jane Austen"`);
  });
});
