import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from 'playwright-core';
import { DEMO, openLibrary, PNG } from './fixtures/library';

function chromiumOnPath() {
  const found = (process.env.PATH ?? '')
    .split(delimiter)
    .flatMap((folder) => ['chromium', 'chromium-browser'].map((name) => join(folder, name)))
    .find((file) => existsSync(file));
  if (!found) throw new Error('These tests need "chromium" on the PATH.');
  return found;
}

let app, browser, page;
beforeAll(async () => {
  app = await openLibrary();
  browser = await chromium.launch({ executablePath: chromiumOnPath(), args: ['--disable-gpu', '--disable-quic'] });
});
afterAll(() => browser?.close());

// Without the content security policy, which would hide a script that the templates let through.
beforeEach(async () => (page = await browser.newPage({ baseURL: app.origin, locale: 'en-GB', bypassCSP: true })));
afterEach(() => page?.close());

async function follow(target) {
  await Promise.all([page.waitForEvent('load'), target.click()]);
}

async function submit(fields = {}) {
  for (const [name, value] of Object.entries(fields)) await page.fill(`main [name="${name}"]`, value);
  await follow(page.locator('main button.primary'));
}

async function openAsStaff(path) {
  await page.goto(path);
  await submit(DEMO);
}

const link = (name) => page.getByRole('link', { name, exact: true });

it('keeps the input of a wrong form; the fixed one redirects and flashes once', async () => {
  await openAsStaff('/staff/books/new');
  await page.getByLabel('Genre').selectOption('Fiction');
  await submit({ title: 'Persuasion', year: 'about 1817', summary: 'A second chance.' });
  expect(await page.getByLabel('First published').inputValue()).toBe('about 1817');
  expect(await page.getByLabel('Summary').inputValue()).toBe('A second chance.');
  expect(await page.locator('[aria-invalid=true]').evaluateAll((all) => all.map(({ name }) => name))).toEqual([
    'author',
    'year',
  ]);

  await submit({ author: 'Jane Austen', year: '1817' });
  expect(page.url()).toMatch(/\/books\/\d+$/);
  expect(await page.getByRole('status').textContent()).toBe('“Persuasion” is saved.');
  await page.reload();
  expect(await page.getByRole('status').count()).toBe(0);
});

it('shows an uploaded cover', async () => {
  await openAsStaff('/staff/books/1');
  await page.getByLabel('Cover').setInputFiles({ name: '封面.png', mimeType: 'image/png', buffer: PNG });
  await submit();
  expect(await page.locator('img.cover').evaluate((image) => image.naturalWidth)).toBe(1);
});

it('switches language and theme, and keeps them and the search', async () => {
  const background = () => page.evaluate('getComputedStyle(document.body).backgroundColor');
  await page.goto('/books?q=kafka');
  const light = await background();
  await follow(link('Dark theme'));
  await follow(link('DE'));
  expect(await page.textContent('.count')).toBe('1 Buch');
  await follow(link('中文'));
  await page.goto('/join');
  expect(await page.textContent('h1')).toBe('办理借书证');
  expect(await background()).not.toBe(light);
});

it('needs nothing that its content security policy forbids, and fits a phone', async () => {
  const phone = await browser.newPage({ baseURL: app.origin, locale: 'de', viewport: { width: 360, height: 740 } });
  const complaints = [];
  phone.on('console', (message) => complaints.push(message.text()));
  for (const path of ['/books', '/books/2', '/join', '/join/plan', '/sign-in']) {
    await phone.goto(path);
    expect([path, await phone.evaluate('document.documentElement.scrollWidth')]).toEqual([path, 360]);
  }
  expect(complaints).toEqual([]);
});

describe('a script typed into a field stays text', () => {
  const SCRIPT = `"'></textarea></title><script>window.ran=1</script>`;
  const everywhere = (...names) => Object.fromEntries(names.map((name) => [name, SCRIPT]));

  async function expectText({ inFields = [], onPage = 0 }) {
    expect(await page.evaluate('[window.ran, document.scripts.length]')).toEqual([undefined, 0]);
    for (const name of inFields) expect(await page.inputValue(`[name="${name}"]`)).toBe(SCRIPT);
    expect((await page.innerText('main')).split(SCRIPT).length - 1).toBe(onPage);
  }

  it('in the search and the sign-in', async () => {
    await page.goto('/books');
    await submit(everywhere('q'));
    await expectText({ inFields: ['q'] });
    await page.goto(`/sign-in?next=${encodeURIComponent(SCRIPT)}`);
    await submit(everywhere('username', 'password'));
    await expectText({ inFields: ['username', 'next'] });
  });

  it('in a book', async () => {
    const inFields = ['title', 'author', 'year', 'price', 'summary'];
    await openAsStaff('/staff/books/3');
    await submit(everywhere(...inFields));
    await expectText({ inFields });
    await submit({ year: '1900', price: '' });
    // In the notice, twice on the cover, and as title, author and summary.
    await expectText({ onPage: 6 });
    await page.goto('/books?q=script');
    await expectText({ onPage: 4 });
  });

  it('in a membership', async () => {
    const inFields = ['name', 'email', 'address.street', 'address.city'];
    await page.goto('/join');
    await submit(everywhere(...inFields));
    await expectText({ inFields });
    await submit({ email: 'reader@example.org' });
    await page.getByLabel('Family').check();
    await submit();
    await expectText({ onPage: 3 });
    await page.getByLabel('I will bring books back').check();
    await submit();
    await openAsStaff('/staff/desk');
    await expectText({ onPage: 1 });
  });
});
