import { Locale, StaticMessageSource } from '../../../index';
import { render } from '../../fixtures/site';

const german = { 'accept-language': 'de' };

describe('url', () => {
  const underApp = { contextPath: '/ctx', mapping: '/app/*', path: '/ctx/app/page' };

  test.each([
    ['url "/books/{id}#top" id="a/b" q="x&y z"', '/ctx/app/books/a%2Fb?q=x%26y%20z#top'],
    ['url "/s?a=1" tag=tags page=missing', '/ctx/app/s?a=1&tag=a&tag=b'],
    ['url "/s" q="a" page=2', '/ctx/app/s?q=a&page=2'],
    ['url "edit"', 'edit'],
    ['url "https://example.org/" q="é"', 'https://example.org/?q=%C3%A9'],
    ['contextUrl "/robots.txt"', '/ctx/robots.txt'],
    ['contextPath', '/ctx'],
  ])('{{%s}} is %s', async (expression, link) => {
    expect(await render(`{{{${expression}}}}`, { tags: ['a', 'b'] }, underApp)).toBe(link);
  });

  test.each([
    ['//other.example', '/other.example'],
    ['/\\other.example', '/%5Cother.example'],
    ['javascript:alert(1)', './javascript:alert(1)'],
    [' java\tscript:x', '%20java%09script:x'],
    ['"><b>', '%22%3E%3Cb%3E'],
  ])('makes %j harmless', async (next, link) => {
    expect(await render('{{url next}}', { next })).toBe(link);
  });
});

describe('messages and themes', () => {
  const messageSource = new StaticMessageSource();
  messageSource.addMessages({ hello: 'Hallo <{0}>', css: '/dark.css' }, new Locale('de'));

  test('message speaks the language of the request, and is escaped in a block too', async () => {
    const template =
      '{{locale}} {{message "hello" name}} {{message "gone" text="Hi"}} {{#message "hello" 1}}{{/message}}';
    expect(await render(template, { name: '&' }, { beans: { messageSource }, headers: german })).toBe(
      'de Hallo &lt;&amp;&gt; Hi Hallo &lt;1&gt;',
    );
  });

  test('an unknown code is an error that names it', async () => {
    expect(await render('{{message "gone"}}')).toMatch(/page\.hbs, line 1: .*'gone'/);
  });

  test('resolvers that answer later are waited for', async () => {
    const beans = {
      localeResolver: { resolveLocale: async () => new Locale('de') },
      themeResolver: { resolveThemeName: async () => 'dark' },
      themeSource: { getTheme: (name) => ({ getName: () => name, getMessageSource: () => messageSource }) },
    };
    expect(await render('{{locale}} {{themeName}} {{url (theme "css")}}', {}, { beans })).toBe('de dark /dark.css');
  });
});

describe('formats and logic', () => {
  const model = { n: 1234.5, day: new Date('2024-03-01T23:30:00Z'), set: new Set([1]), text: '</script>' };

  test.each([
    ['{{formatNumber n}}', '1.234,5'],
    ['{{formatNumber n pattern="0.00"}}', '1234,50'],
    ['{{formatNumber n currency="EUR"}}', '1.234,50\u00a0€'],
    ['{{formatDate day}}', '01.03.2024'],
    ['{{formatDate day pattern="d MMMM yyyy"}}', '1 März 2024'],
    ['{{formatDate day dateStyle="long" timeZone="Asia/Tokyo"}}', '2. März 2024'],
    ['{{formatDate none}}{{formatNumber none}}', ''],
    ['{{day}}', '2024-03-01T23:30'],
    ['{{{json text}}}', '"\\u003c/script\\u003e"'],
    ['{{eq (param "page") 2}} {{eq none ""}} {{ne day day}}', 'true false false'],
    ['{{#gt n 1}}<more>{{else}}less{{/gt}} {{lt none 1}} {{le 1 1}} {{ge 1 2}}', '<more> false true false'],
    ['{{and n (not set)}} {{or none set}} {{contains set "1"}}', 'false true true'],
    ['{{choose none "a" text}} {{concat "p" (add 1 -3)}}', '&lt;/script&gt; p-2'],
    ['{{sessionAttribute "user"}}{{requestAttribute "user"}}', ''],
  ])('%s gives %s', async (template, text) => {
    expect(await render(template, model, { headers: german, path: '/page?page=2' })).toBe(text);
  });
});
