import {
  AntPathMatcher,
  ContentDisposition,
  DateFormatter,
  DateTimeFormat,
  DefaultFormattingConversionService,
  Email,
  Field,
  Integer,
  Locale,
  LocalValidatorFactoryBean,
  mapOf,
  MediaType,
  NumberStyleFormatter,
  PathContainer,
  PathPatternParser,
  UriComponentsBuilder,
  WebDataBinder,
} from 'webmvc';
import { DEFAULT_LIMITS } from '../../src/core/limits';
import { MultiValueMap } from '../../src/core/multi-value-map';
import { parseJson } from '../../src/converter/json-parse';
import { parseAccept } from '../../src/http/accept';
import { evaluatePreconditions, parseHttpDate } from '../../src/http/conditional';
import { parseUrlEncoded } from '../../src/http/url-encoded';
import { parseRequestPath } from '../../src/path/request-path';
import { parseAcceptLanguage } from '../../src/servlet/container/accept-language';
import { FORWARDED_HEADERS, readForwarding } from '../../src/servlet/filters/forwarded-headers';

/** Something that reads text. It may refuse it, with one of the framework's errors. */
export interface Target {
  readonly name: string;
  readonly samples: readonly string[];
  /** The text is a programmer's rather than a client's, so it need not be read in linear time. */
  readonly isTrusted?: boolean;
  read(text: string): unknown;
}

class Form {
  @Field(String) name?: string;
  @Field(String) @Email() email?: string;
  @Field([Integer]) numbers?: number[];
  @Field(mapOf(String)) labels?: Record<string, string>;
  @Field(() => Form) next?: object;
  @Field([() => Form]) items?: object[];
}

const PATHS = ['/a/b;v=1,2;w/c.x', '/a-b-c.x', '/%61/./b/../caf%C3%A9/', '/a/x/a/y/b'];
const PATTERNS = ['/{a}-{b}-{c}.x', '/*a*b*c', '/a/{b:[a-z]+}/?.x', '/a/{*rest}', '/a/**'];
const ANT_PATTERNS = ['/**/a/**/b', '/**/*a*b*/**/c', '/{a}-{b}-{c}.x'];
const HTTP_DATES = ['Sun, 06 Nov 1994 08:49:37 GMT', 'Sunday, 06-Nov-94 08:49:37 GMT', 'Sun Nov  6 08:49:37 1994'];
const CONDITIONS = ['if-match', 'if-none-match', 'if-modified-since', 'if-unmodified-since'];
const LOCALES = ['en', 'de', 'fr', 'ar-EG'].map((tag) => new Locale(tag));

const parser = new PathPatternParser();
const patterns = PATTERNS.map((pattern) => parser.parse(pattern));
const ant = new AntPathMatcher();
const conversions = new DefaultFormattingConversionService();
const validator = new LocalValidatorFactoryBean();

function bind(name: string, value: string): unknown {
  const binder = new WebDataBinder(new Form(), 'form', { validator });
  void binder.bind(new Map([[name, [value]]]));
  if (Object.keys(Object.prototype).length > 0) throw new Error('Object.prototype was written to');
  return binder.validate();
}

function readPath(text: string): void {
  if (parseRequestPath(text).segments.some((segment) => segment === '..')) throw new Error('".." was left in a path');
}

const formatted = (formatter: DateFormatter | NumberStyleFormatter, value: never): Target => ({
  name: `${formatter.constructor.name} for ${formatter.print(value)}`,
  samples: LOCALES.map((locale) => formatter.print(value, locale)),
  read: (text) => formatter.parse(text, LOCALES[text.length % LOCALES.length]),
});

const converted = (name: string, type: Parameters<typeof conversions.convert>[1], ...samples: string[]): Target => ({
  name: `conversion to ${name}`,
  samples,
  read: (text) => conversions.convert(text, type),
});

const form = (text: string | Buffer, charset?: string): void =>
  parseUrlEncoded(text, new MultiValueMap(), charset, DEFAULT_LIMITS.parameters);

export const TARGETS: readonly Target[] = [
  { name: 'request path', samples: PATHS, read: readPath },
  { name: 'query', samples: ['a=1&b=x+y&a=%C3%A9&c'], read: form },
  { name: 'form', samples: ['a=1&b=é+y&a=%C3%A9&c'], read: (text) => form(Buffer.from(text)) },
  { name: 'legacy form', samples: ['a=%E9&b=%80+y'], read: (text) => form(Buffer.from(text), 'windows-1252') },
  {
    name: 'JSON',
    samples: ['{"a":[1,-2.5e3,"x\\"y",{"b":12345678901234567890}]}'],
    read: (text) => parseJson(text, 200),
  },
  {
    name: 'media type',
    samples: ['text/html;charset="utf-8"; a=b', 'application/*+json'],
    read: (text) => MediaType.parseMediaType(text),
  },
  { name: 'Accept', samples: ['text/html, a/b;x="1,2";q=0.9, */*;q=0.1'], read: (text) => parseAccept(text, 50) },
  { name: 'Accept-Language', samples: ['de-CH, fr;q=0.9, zh-Hant-TW, *;q=0.1'], read: parseAcceptLanguage },
  {
    name: 'Content-Disposition',
    samples: ['form-data; name="a"; filename="b\\"c"', "attachment; filename*=UTF-8''%C3%A9"],
    read: (text) => ContentDisposition.parse(text),
  },
  {
    name: 'conditional headers',
    samples: ['"v1", W/"v2"', '*', ...HTTP_DATES],
    read: (text) =>
      CONDITIONS.map((sent) =>
        evaluatePreconditions('PUT', (name) => (name === sent ? text : undefined), '"v2"', 1e12),
      ),
  },
  {
    name: 'forwarded headers',
    samples: ['for="[::1]:80";host=a.example;proto=https, for=10.0.0.1', '10.0.0.1, ::1', '/shop/a', 'a.example:8443'],
    read: (text) =>
      readForwarding(
        (name) => (name === FORWARDED_HEADERS[text.length % 6] ? text : undefined),
        () => true,
      ),
  },
  {
    name: 'URI',
    samples: ['https://u@a.example:80/a/{b}?c=d&e#f'],
    read: (text) => UriComponentsBuilder.fromUriString(text).build(),
  },
  {
    name: 'binding path',
    samples: ['next.items[2].name', "labels['a.b']", 'numbers[3]', '_next.name', '!labels[k]'],
    read: (text) => bind(text, '1'),
  },
  {
    name: '@Email',
    samples: ['first.last+tag@mail.example.org', '"a b"@[10.0.0.1]'],
    read: (text) => bind('email', text),
  },
  ...patterns.map((pattern) => ({
    name: `matching ${pattern.toString()}`,
    samples: PATHS,
    read: (text: string) => pattern.matchAndExtract(PathContainer.parsePath(text)),
  })),
  ...ANT_PATTERNS.map((pattern) => ({
    name: `Ant matching ${pattern}`,
    samples: PATHS,
    read: (text: string) => ant.match(pattern, text),
  })),
  {
    name: 'pattern',
    samples: PATTERNS,
    isTrusted: true,
    read: (text) => parser.parse(text).matches(PathContainer.parsePath('/a/b/c.x')),
  },
  {
    name: 'Ant pattern',
    samples: [...PATTERNS, ...ANT_PATTERNS],
    isTrusted: true,
    read: (text) => ant.match(text, '/a/b/c.x'),
  },
  { name: 'HTTP date', samples: HTTP_DATES, read: parseHttpDate },
  converted('Date', Date, '2024-02-29', '2024-02-29T12:30:45.123+01:00'),
  converted('number', Number, '-12.5e3', '.5'),
  converted('Integer', Integer, '-120'),
  converted('bigint', BigInt, '12345678901234567890'),
  converted('a list', [Integer], '1, 2,3'),
  converted('Locale', Locale, 'de_CH', 'zh-Hant-TW'),
  ...['dd.MM.yyyy HH:mm', 'EEE, d MMMM yy h:mm a XXX', { style: 'MS' }, { iso: DateTimeFormat.ISO.DATE_TIME }].map(
    (format) => formatted(new DateFormatter(format), new Date(1e12) as never),
  ),
  ...['#,##0.00', { style: 'PERCENT' as const }, { style: 'CURRENCY' as const, currency: 'EUR' }].map((format) =>
    formatted(new NumberStyleFormatter(format), -1234567.5 as never),
  ),
];
