import { Duration } from '../core/duration';
import { CacheControl, ContentDisposition, escapeHtml, HttpHeaders, MediaType, ResponseCookie } from '../index';

describe('HttpHeaders', () => {
  it('ignores case, and keeps every value', () => {
    const headers = new HttpHeaders({ 'X-Note': 'one' });
    headers.add('x-note', 'two, "a, b"');
    expect(headers.getValuesAsList('X-NOTE')).toEqual(['one', 'two', '"a, b"']);
    expect([...headers]).toEqual([['X-Note', ['one', 'two, "a, b"']]]);
    headers.remove('X-note');
    expect(headers.isEmpty()).toBe(true);
  });

  it('is a live view once the four primitives are overridden', () => {
    const store = new Map<string, string[]>();
    class View extends HttpHeaders {
      override get = (name: string) => store.get(name);
      override put = (name: string, values: readonly string[]) => void store.set(name, [...values]);
      override remove = (name: string) => void store.delete(name);
      override keySet = () => [...store.keys()];
    }
    const view = new View();
    view.setContentType(MediaType.TEXT_PLAIN);
    view.setLastModified(1700000000000);
    expect(store.get('Content-Type')).toEqual(['text/plain']);
    expect(new HttpHeaders(view).getLastModified()).toBe(1700000000000);
  });

  it('encodes a location without encoding it twice', () => {
    const headers = new HttpHeaders();
    headers.setLocation('/é/a%20b?x=1\r\n');
    expect(headers.getLocation()).toBe('/%C3%A9/a%20b?x=1%0D%0A');
  });
});

describe('CacheControl', () => {
  it("lists directives in Spring's order", () => {
    expect(CacheControl.maxAge(Duration.ofSeconds(30)).cachePrivate().mustRevalidate().getHeaderValue()).toBe(
      'max-age=30, must-revalidate, private',
    );
    expect(CacheControl.empty().getHeaderValue()).toBeUndefined();
  });
});

describe('ContentDisposition', () => {
  const header = (name: string) => ContentDisposition.attachment().filename(name).build().toString();

  it('quotes an ASCII name, and adds filename* to any other', () => {
    expect(header('digits.txt')).toBe('attachment; filename="digits.txt"');
    expect(header('所有邮件.eml')).toBe(
      `attachment; filename="____.eml"; filename*=UTF-8''%E6%89%80%E6%9C%89%E9%82%AE%E4%BB%B6.eml`,
    );
  });

  it.each(['a"b\\c.txt', 'a\r\nb', 'café 😀.pdf', '100%25.txt'])('carries %j in one ASCII line', (name) => {
    expect(header(name)).toMatch(/^[ -~]+$/);
    expect(ContentDisposition.parse(header(name)).getFilename()).toBe(name);
  });

  it('is empty where the header is absent', () => {
    expect(new HttpHeaders().getContentDisposition().getType()).toBeUndefined();
  });
});

describe('ResponseCookie', () => {
  it('prints its attributes', () => {
    const cookie = ResponseCookie.from('id', 'YQ==')
      .path('/')
      .maxAge(Duration.ofMinutes(1))
      .httpOnly(true)
      .sameSite('Lax')
      .build();
    expect(cookie.toString()).toBe('id=YQ==; Max-Age=60; Path=/; HttpOnly; SameSite=Lax');
  });

  it.each(['a;b', 'a\r\nb', 'é'])('refuses the value %j, and says what to do', (value) => {
    expect(() => ResponseCookie.from('id', value).build()).toThrow(/WEBMVC_BAD_COOKIE.*"id".*encodeURIComponent/);
  });
});

describe('escapeHtml', () => {
  it('leaves no markup', () => {
    expect(escapeHtml(`<a b="c" d='&'>`)).toBe('&lt;a b=&quot;c&quot; d=&#39;&amp;&#39;&gt;');
  });
});
