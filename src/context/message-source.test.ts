import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import {
  Autowired,
  Bean,
  DefaultMessageSourceResolvable,
  Locale,
  MessageSource,
  NoSuchMessageException,
  ResourceBundleMessageSource,
  StaticMessageSource,
} from '../index';
import { start, startChild } from './fixtures/start';

const EN = new Locale('en');
const DAY = new Date('2024-03-05T00:07:09Z');

let folder: string;
beforeEach(() => (folder = mkdtempSync(join(tmpdir(), 'webmvc-messages-'))));
afterEach(() => rmSync(folder, { recursive: true }));

function bundle(files: Record<string, string | Buffer>): ResourceBundleMessageSource {
  for (const [suffix, content] of Object.entries(files))
    writeFileSync(join(folder, `messages${suffix}.properties`), content);
  const source = new ResourceBundleMessageSource();
  source.setBaseDirectory(folder);
  source.setBasename('messages');
  return source;
}

function messages(byCode: Record<string, string>, locale = EN): StaticMessageSource {
  const source = new StaticMessageSource();
  source.addMessages(byCode, locale);
  return source;
}

describe('a message pattern', () => {
  it.each<[string, unknown[], string, string?]>([
    ["It's {0}", [], "It's {0}"],
    ["It''s {0} o''clock", [3], "It's 3 o'clock"],
    ["It's {0}", [3], 'Its {0}'],
    ["'{'{0}'}' <b>{1}</b> {2}", ["{1}'", null], "{{1}'} <b>null</b> {2}"],
    ['{0} {1}', [1234.5, 10n ** 20n], '1.234,5 100.000.000.000.000.000.000', 'de'],
    ['{0} {1} {2}', [true, ['a', 1], Object.create(null)], 'true [a, 1] {}'],
    [
      '{0,number,integer} {1,number,percent} {0,number,#} {1,number,#,##0.00 kg}',
      [1234.5, 0.25],
      '1,234 25% 1234 0.25 kg',
    ],
    ['{0,number,::currency/EUR}', [5], '€5.00'],
    ['{0,date} | {0,date,long} | {0,date,::yMMM}', [DAY], 'Mar 5, 2024 | March 5, 2024 | Mar 2024'],
    [
      "{0,date,EEEE, d. MMMM yyyy 'um' HH:mm:ss} {0,time,short}",
      [DAY],
      'Dienstag, 5. März 2024 um 00:07:09 00:07',
      'de',
    ],
    ['{0,choice,0#none|1#one|1<{0} files} {1,choice,0#none|1#one|1<many}', [1200, 1], '1,200 files one'],
    ["{0,plural,one{# l'an} other{# <i>ans</i>, {1}}}", [2000, 1.5], '2.000 <i>ans</i>, 1,5', 'de'],
    ['{0,plural,one{# книга} few{# книги} other{# книг}}', [3], '3 книги', 'ru'],
    ['{0,select,f{she} other{they}}', ['f'], 'she'],
  ])('%s with %p', (pattern, args, expected, tag = 'en') => {
    const locale = new Locale(tag);
    expect(messages({ code: pattern }, locale).getMessage('code', args, locale)).toBe(expected);
  });

  it.each(['{name}', '{0', '{0,number,currency}', '{0,choice,x}', '{0,date,Q}'])(
    '%s is quoted in its error',
    (pattern) => {
      expect(() => messages({ code: pattern }).getMessage('code', [1], EN)).toThrow(
        `BAD_MESSAGE_PATTERN: The message "${pattern}"`,
      );
    },
  );
});

describe('a message source', () => {
  it("tries a resolvable's codes in turn, and resolves its arguments", () => {
    const field = new DefaultMessageSourceResolvable(['user.name', 'name'], 'name');
    const error = new DefaultMessageSourceResolvable(['Size.name', 'Size'], [field, 2], 'unused');
    expect(messages({ Size: '{0} needs {1}', name: 'Name' }).getMessage(error, EN)).toBe('Name needs 2');
  });

  it('falls back on the default message, then on the code if asked to, and else throws', () => {
    const source = messages({});
    expect(source.getMessage('x', [1], 'got {0}', EN)).toBe('got 1');
    expect(source.getMessage('x', [1], 'must match {a}', EN)).toBe('must match {a}');
    expect(source.getMessage('x', null, null, null)).toBeUndefined();
    expect(() => source.getMessage('x', null, EN)).toThrow(NoSuchMessageException);
    source.setUseCodeAsDefaultMessage(true);
    expect(source.getMessage('x', null, EN)).toBe('x');
  });

  it('reads a message without arguments as a pattern if asked to', () => {
    const source = messages({ x: "It''s" });
    source.setAlwaysUseMessageFormat(true);
    expect(source.getMessage('x', null, EN)).toBe("It's");
  });

  it("is injected by its bean's name, and falls back on that of the parent context", async () => {
    class Root {
      @Bean messageSource(): MessageSource {
        const source = messages({ a: 'root', b: 'root' });
        source.setUseCodeAsDefaultMessage(true);
        return source;
      }
    }
    class Web {
      @Bean messageSource() {
        return messages({ a: 'web' });
      }
    }
    class Greeter {
      getMessage() {
        return 'not a source';
      }
    }
    class User {
      @Autowired source!: MessageSource;
    }
    const context = await startChild(await start(Root), User, Web, Greeter);
    expect(context.getBean(User).source).toBe(context.getBean('messageSource'));
    expect(['a', 'b', 'c'].map((code) => context.getMessage(code, null, 'default', EN))).toEqual([
      'web',
      'root',
      'default',
    ]);
    expect((await start(User)).getBean(User).source.getMessage('a', null, 'default', EN)).toBe('default');
  });
});

describe('a resource bundle', () => {
  it.each([
    ['de-CH', 'de_CH'],
    ['de-CH-u-nu-latn', 'de_CH'],
    ['de-AT', 'de'],
    ['zh-Hant-TW', 'zh_TW'],
    ['zh-Hant', 'zh_TW'],
    ['zh-CN', 'zh_Hans'],
    ['zh', 'zh'],
    ['fr', 'default'],
    ['admin', 'default'],
  ])('answers %s from the file for %s', (tag, expected) => {
    const suffixes = ['de', 'de_CH', 'zh', 'zh_TW', 'zh_Hans', 'admin'];
    const source = bundle({
      '': 'file=default\nother=shared',
      ...Object.fromEntries(suffixes.map((s) => [`_${s}`, `file=${s}`])),
    });
    expect(['file', 'other'].map((code) => source.getMessage(code, null, new Locale(tag)))).toEqual([
      expected,
      'shared',
    ]);
  });

  it('uses the default locale only for a locale with no file', () => {
    const source = bundle({ '': 'x=default', _de: 'x=de', _fr: '' });
    source.setDefaultLocale(new Locale('de'));
    expect([EN, new Locale('fr'), null].map((locale) => source.getMessage('x', null, locale))).toEqual([
      'de',
      'default',
      'de',
    ]);
  });

  const text = 'x = Grü\\\n   ße\n';
  it.each([
    ['a BOM', Buffer.from(`\uFEFF${text}`)],
    ['CRLF', Buffer.from(text.replaceAll('\n', '\r\n'))],
    ['CR', Buffer.from(text.replaceAll('\n', '\r'))],
    ['UTF-16', Buffer.from(`\uFEFF${text}`, 'utf16le')],
    ['ISO-8859-1', Buffer.from(text, 'latin1')],
    ['escapes', Buffer.from('x:Gr\\u00fc\\u00DFe')],
  ])('reads the same with %s', (_, bytes) => {
    const source = bundle({ '': bytes });
    source.setDefaultEncoding('UTF-8');
    expect(source.getMessage('x', null, EN)).toBe('Grüße');
  });

  it('reads another legacy encoding when told', () => {
    const source = bundle({ '': Buffer.from([0x78, 0x3d, 0xc4, 0xe3, 0xba, 0xc3]) });
    source.setDefaultEncoding('GBK');
    expect(source.getMessage('x', null, EN)).toBe('你好');
  });

  it.each([
    ['UTF-8 with a stray byte', Buffer.concat([Buffer.from('x=Régé'), Buffer.from([0xeb])])],
    ['GBK', Buffer.from('783dc4e3bac3cac0bde7', 'hex')],
  ])('refuses to garble %s', (_, bytes) => {
    expect(() => bundle({ '': bytes }).afterPropertiesSet()).toThrow(/FILE_ENCODING.*messages\.properties, line 1/);
  });

  it('is read again only when its cache time is over', () => {
    const source = bundle({ '': 'x=old' });
    source.afterPropertiesSet();
    bundle({ _en: 'x=new' });
    expect(source.getMessage('x', null, EN)).toBe('old');
    source.setCacheSeconds(0);
    expect(source.getMessage('x', null, EN)).toBe('new');
  });

  it('stops the start if it has no file', async () => {
    class Config {
      @Bean messageSource() {
        return bundle({});
      }
    }
    await expect(start(Config)).rejects.toThrow(/NO_MESSAGE_BUNDLE.*messages\.properties/);
  });
});
