import { join } from 'node:path';
import {
  CookieThemeResolver,
  Locale,
  ResourceBundleThemeSource,
  SessionThemeResolver,
  ThemeChangeInterceptor,
} from '../index';
import { cookieFrom, serveWith } from './fixtures/application';

function themesAt(prefix) {
  const source = new ResourceBundleThemeSource();
  source.setBaseDirectory(join(__dirname, 'fixtures'));
  source.setBasenamePrefix(prefix);
  return source;
}

function serveThemes(themeResolver, beans = { themeSource: themesAt('themes/') }) {
  themeResolver.setDefaultThemeName('light');
  return serveWith({ beans: { themeResolver, ...beans }, interceptors: [new ThemeChangeInterceptor()] });
}

it('by default the theme is fixed, and a change logs which resolver to use', async () => {
  const app = await serveWith({ interceptors: [new ThemeChangeInterceptor()] });
  expect((await app.get('/shop/page')).json().theme).toBe('theme');
  expect((await app.get('/shop/page?theme=dark')).status).toBe(500);
  expect(app.logs[0].err.message).toMatch(/WEBMVC_THEME_NOT_CHANGEABLE.*CookieThemeResolver/);
});

describe.each([
  ['CookieThemeResolver', () => new CookieThemeResolver()],
  ['SessionThemeResolver', () => new SessionThemeResolver()],
])('%s', (_, create) => {
  it('gives the default, and sets no cookie, until there is a choice', async () => {
    const reply = await (await serveThemes(create())).get('/shop/page');
    expect([reply.json().css, reply.headers['set-cookie']]).toEqual(['/light.css', undefined]);
  });

  it('keeps a choice until an empty value takes it back', async () => {
    const app = await serveThemes(create());
    const changed = await app.get('/shop/page?theme=dark');
    expect(changed.json().css).toBe('/dark.css');
    expect((await app.get('/shop/page', cookieFrom(changed))).json().css).toBe('/dark.css');
    expect((await app.get('/shop/page?theme=', cookieFrom(changed))).json().css).toBe('/light.css');
  });

  it('shows the default theme to a user who chose an unknown one', async () => {
    const app = await serveThemes(create());
    const changed = await app.get('/shop/page?theme=neon');
    expect(changed.json()).toMatchObject({ theme: 'light', css: '/light.css' });
    expect((await app.get('/shop/page', cookieFrom(changed))).json().css).toBe('/light.css');
  });

  it('keeps any name where the application has no theme files', async () => {
    const app = await serveThemes(create(), {});
    const changed = await app.get('/shop/page?theme=gr%C3%BCn');
    expect((await app.get('/shop/page', cookieFrom(changed))).json().theme).toBe('grün');
  });

  it.each(['../skin-dark', '..', 'a\\b', 'a'.repeat(65)])('answers 400 to the name %s', async (name) => {
    const reply = await (await serveThemes(create())).get(`/shop/page?theme=${encodeURIComponent(name)}`);
    expect([reply.status, reply.json().detail]).toEqual([400, expect.stringContaining(name)]);
  });
});

it('a cookie that holds a path never reaches the theme source', async () => {
  const asked = [];
  const app = await serveThemes(new CookieThemeResolver(), {
    themeSource: { getTheme: (name) => void asked.push(name) },
  });
  expect((await app.get('/shop/page', { cookie: 'theme=..%2Fsecret' })).json().theme).toBe('light');
  expect(asked).toEqual(['light']);
});

describe('ResourceBundleThemeSource', () => {
  const property = (source, theme, code, tag = 'en') =>
    source.getTheme(theme).getMessageSource().getMessage(code, [], new Locale(tag));

  it.each(['themes/', 'themes.', 'classpath:/themes/', './themes/'])('reads localised themes under %s', (prefix) => {
    const source = themesAt(prefix);
    expect(source.getTheme('dark').getName()).toBe('dark');
    expect(property(source, 'dark', 'label', 'de-CH')).toBe('Dunkel');
    expect(property(source, 'dark', 'css', 'de-CH')).toBe('/dark.css');
  });

  it('takes the start of a file name as a prefix, and finds a theme that has only localised files', () => {
    expect(property(themesAt('skin-'), 'paper', 'css')).toBe('/paper.css');
  });

  it.each(['neon', '../skin-dark', '../themes/dark', '__proto__', ''])('has no theme "%s"', (name) => {
    expect(themesAt('themes/').getTheme(name)).toBeUndefined();
  });

  it('falls back on its parent for themes and for properties', () => {
    const source = themesAt('skin-');
    source.setParentThemeSource(themesAt('themes/'));
    expect(property(source, 'light', 'css')).toBe('/light.css');
    expect([property(source, 'dark', 'font'), property(source, 'dark', 'css')]).toEqual(['serif', '/dark.css']);
  });

  it('stops the start if its prefix leads to no file', async () => {
    await expect(serveWith({ beans: { themeSource: themesAt('thmes/') } })).rejects.toThrow(/WEBMVC_NO_THEMES.*thmes/);
  });
});
