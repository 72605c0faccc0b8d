import {
  AcceptHeaderLocaleResolver,
  CookieLocaleResolver,
  Duration,
  FixedLocaleResolver,
  Locale,
  LocaleChangeInterceptor,
  SessionLocaleResolver,
} from '../index';
import { cookieFrom, serveWith } from './fixtures/application';

const serveLocales = (localeResolver, interceptor = new LocaleChangeInterceptor(), errorPage = false) =>
  serveWith({ beans: { localeResolver }, interceptors: [interceptor], errorPage });
const localeOf = async (app, query = '', headers = {}) => (await app.get(`/shop/page${query}`, headers)).json().locale;

describe('AcceptHeaderLocaleResolver', () => {
  it('is the default, and gives the first choice of the client, else English', async () => {
    const app = await serveWith({});
    expect(await localeOf(app, '', { 'accept-language': 'fr;q=0.5, pt-br' })).toBe('pt-BR');
    expect(await localeOf(app)).toBe('en');
  });

  it.each([
    ['de-AT', 'de'],
    ['de-AT, de-CH;q=0.5', 'de-CH'],
    ['de-AT, en-US;q=0.5', 'de'],
    ['en-GB, de;q=0.5', 'de'],
    ['fr, en-US;q=0.5', 'en-US'],
    ['en', 'it'],
    [undefined, 'it'],
  ])('chooses among supported locales: %s gives %s', async (header, expected) => {
    const resolver = new AcceptHeaderLocaleResolver();
    resolver.setSupportedLocales(['en-US', 'de', 'de-CH'].map((tag) => new Locale(tag)));
    resolver.setDefaultLocale(new Locale('it'));
    expect(await localeOf(await serveLocales(resolver), '', { 'accept-language': header })).toBe(expected);
  });
});

describe.each([
  ['AcceptHeaderLocaleResolver', () => new AcceptHeaderLocaleResolver()],
  ['FixedLocaleResolver', () => new FixedLocaleResolver()],
])('%s', (_, create) => {
  it('refuses a change, and logs which resolver to use', async () => {
    const app = await serveLocales(create());
    expect((await app.get('/shop/page?locale=de')).status).toBe(500);
    expect(app.logs[0].err.message).toMatch(/WEBMVC_LOCALE_NOT_CHANGEABLE.*CookieLocaleResolver/);
  });
});

it('FixedLocaleResolver ignores what the client asks for', async () => {
  const app = await serveLocales(new FixedLocaleResolver(new Locale('zh-CN')));
  expect(await localeOf(app, '', { 'accept-language': 'de' })).toBe('zh-CN');
});

describe.each([
  ['CookieLocaleResolver', () => new CookieLocaleResolver('lang')],
  ['SessionLocaleResolver', () => new SessionLocaleResolver()],
])('%s', (_, create) => {
  it('shows a change in the same request, and in later ones', async () => {
    const app = await serveLocales(create());
    const changed = await app.get('/shop/page?locale=de_CH');
    expect(changed.json().locale).toBe('de-CH');
    expect(await localeOf(app, '', { ...cookieFrom(changed), 'accept-language': 'fr' })).toBe('de-CH');
  });

  it('goes by Accept-Language, and sets no cookie, until there is a choice', async () => {
    const reply = await (await serveLocales(create())).get('/shop/page', { 'accept-language': 'fr' });
    expect([reply.json().locale, reply.headers['set-cookie']]).toEqual(['fr', undefined]);
  });

  it('goes back to the default for an empty value', async () => {
    const resolver = create();
    resolver.setDefaultLocale(new Locale('it'));
    const app = await serveLocales(resolver);
    expect(await localeOf(app, '?locale=', cookieFrom(await app.get('/shop/page?locale=de')))).toBe('it');
  });

  it('takes the default from a function', async () => {
    const resolver = create();
    resolver.setDefaultLocaleFunction((request) => new Locale(request.getHeader('x-market')));
    expect(await localeOf(await serveLocales(resolver), '', { 'x-market': 'sv' })).toBe('sv');
  });
});

describe('the locale cookie', () => {
  const cookieOf = async (resolver, value) =>
    (await (await serveLocales(resolver)).get(`/shop/page?locale=${value}`)).headers['set-cookie'];

  it('belongs to the context path', async () => {
    expect(await cookieOf(new CookieLocaleResolver(), 'de_CH')).toBe('locale=de-CH; Path=/shop; SameSite=Lax');
  });

  it('is deleted by an empty value', async () => {
    expect(await cookieOf(new CookieLocaleResolver(), '')).toMatch(/^locale=; Max-Age=0; Path=\/shop/);
  });

  it('has the attributes that were set', async () => {
    const resolver = new CookieLocaleResolver();
    resolver.setCookieName('lang');
    resolver.setCookieMaxAge(Duration.ofDays(1));
    resolver.setCookiePath('/');
    resolver.setCookieDomain('example.org');
    resolver.setCookieSecure(true);
    resolver.setCookieHttpOnly(true);
    resolver.setCookieSameSite('Strict');
    const expected = 'lang=de; Max-Age=86400; Domain=example.org; Path=/; HttpOnly; Secure; SameSite=Strict';
    expect(await cookieOf(resolver, 'de')).toBe(expected);
  });

  it('refuses a bad setting at once', () => {
    expect(() => new CookieLocaleResolver('a;b')).toThrow('WEBMVC_BAD_COOKIE');
    expect(() => new CookieLocaleResolver().setCookiePath('/a;b')).toThrow('WEBMVC_BAD_COOKIE');
  });

  it.each([
    ['de_CH', 'de-CH'],
    ['de-CH/Europe/Zurich', 'de-CH'],
    ['-/Europe/Zurich', 'fr'],
    ['../../secret', 'fr'],
    ['%E0%A4%A', 'fr'],
    ['a'.repeat(99), 'fr'],
  ])('with the value %s gives %s', async (value, expected) => {
    const app = await serveLocales(new CookieLocaleResolver());
    expect(await localeOf(app, '', { cookie: `locale=${value}`, 'accept-language': 'fr' })).toBe(expected);
  });
});

describe('LocaleChangeInterceptor', () => {
  it('answers 400 to a value that is no locale, names it, and keeps the earlier choice', async () => {
    const reply = await (await serveLocales(new CookieLocaleResolver())).get('/shop/page?locale=../x');
    expect([reply.status, reply.headers['set-cookie']]).toEqual([400, undefined]);
    expect(reply.json().detail).toContain("Parameter 'locale' is '../x'");
  });

  it("lets the application's error page report that value", async () => {
    const app = await serveLocales(new CookieLocaleResolver(), undefined, true);
    const reply = await app.get('/shop/page?locale=!');
    expect([reply.status, reply.json().locale]).toEqual([400, 'en']);
  });

  it('can ignore such a value', async () => {
    const interceptor = new LocaleChangeInterceptor();
    interceptor.setIgnoreInvalidLocale(true);
    const app = await serveLocales(new CookieLocaleResolver(), interceptor);
    expect(await localeOf(app, '?locale=!', { cookie: 'locale=de' })).toBe('de');
  });

  it('heeds only its parameter and its methods', async () => {
    const interceptor = new LocaleChangeInterceptor();
    interceptor.setParamName('lang');
    interceptor.setHttpMethods('post');
    const app = await serveLocales(new CookieLocaleResolver(), interceptor);
    expect(await localeOf(app, '?lang=de')).toBe('en');
    expect((await app.postForm('/shop/page', 'lang=de&locale=fr')).json().locale).toBe('de');
  });

  it('waits for a resolver that returns promises', async () => {
    let stored = new Locale('en');
    const setLocale = (_request, _response, locale) => new Promise(setImmediate).then(() => void (stored = locale));
    const app = await serveLocales({ resolveLocale: async () => stored, setLocale });
    expect(await localeOf(app, '?locale=fi')).toBe('fi');
  });
});
