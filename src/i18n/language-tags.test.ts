import {
  AcceptHeaderLocaleResolver,
  Bean,
  CookieLocaleResolver,
  EnableWebMvc,
  FixedLocaleResolver,
  GetMapping,
  Locale,
  ParameterType,
  RestController,
  SessionLocaleResolver,
} from '../index';
import { serve } from '../test-support/serve';

const RESOLVERS = [AcceptHeaderLocaleResolver, CookieLocaleResolver, FixedLocaleResolver, SessionLocaleResolver];

async function localeFrom(resolver, headers = {}) {
  @EnableWebMvc
  @RestController
  class App {
    @Bean localeResolver() {
      return resolver;
    }
    @GetMapping('/') show(@ParameterType(Locale) locale) {
      return String(locale);
    }
  }
  return (await (await serve(App)).get('/', headers)).text;
}

it.each(RESOLVERS)('%p takes a language tag as its default, and refuses other text', async (Resolver) => {
  const resolver = new Resolver();
  expect(() => resolver.setDefaultLocale('Swiss German')).toThrow('"Swiss German" is no language tag');
  resolver.setDefaultLocale('de_CH');
  expect(await localeFrom(resolver)).toBe('de-CH');
});

it('takes language tags as the supported locales, and as the fixed one', async () => {
  const resolver = new AcceptHeaderLocaleResolver();
  resolver.setSupportedLocales(['de', new Locale('en')]);
  expect(await localeFrom(resolver, { 'accept-language': 'de-AT' })).toBe('de');
  expect(await localeFrom(new FixedLocaleResolver('fr'))).toBe('fr');
});
