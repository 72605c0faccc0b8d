import fc from 'fast-check';
import Handlebars from 'handlebars';
import {
  Controller,
  GetMapping,
  PathVariable,
  InternalResourceViewResolver,
  ModelAndView,
  SafeString,
} from '../../index';
import { render, site, writeTo } from '../fixtures/site';
import { escape } from './values';

class Book {
  #title;
  constructor(title) {
    this.#title = title;
  }
  get title() {
    return this.#title;
  }
  get broken() {
    throw new Error('The shelf is empty.');
  }
  destroy() {
    return 'destroyed';
  }
  arrow = () => 'called';
}

describe('a template', () => {
  test('is HTML in UTF-8, with its values escaped', async () => {
    const app = await site({
      files: { a: '{{x}} {{{x}}}' },
      routes: { '/': () => new ModelAndView('a', { x: '<é>' }) },
    });
    expect(await app.get('/')).toMatchObject({
      text: '&lt;é&gt; <é>',
      headers: { 'content-type': 'text/html;charset=UTF-8' },
    });
  });

  test("sees the handler's path variables", async () => {
    @Controller
    class Books {
      @GetMapping('/books/{id}')
      show(@PathVariable('id') _id: string) {
        return 'book';
      }
    }
    const app = await site({ files: { book: '{{id}}' }, imports: [Books] });
    expect((await app.get('/books/a%3Cb')).text).toBe('a&lt;b');
  });

  test('escapes exactly as Handlebars does', () => {
    const text = fc.string({ unit: fc.constantFrom(...'&<>"\'`=a é😀') });
    const value = fc.oneof(text, fc.double(), fc.boolean(), fc.constant(null), fc.array(text));
    fc.assert(
      fc.property(value, (each) => void expect(escape(each)).toBe(Handlebars.escapeExpression(each))),
      { seed: 1 },
    );
  });

  test('reads getters, also in a partial with arguments', async () => {
    const template = '{{book.title}} {{> card book size=2}} {{#with book}}{{> card size=3}}{{/with}}';
    const files = { 'partials/card': '{{title}}/{{size}}' };
    expect(await render(template, { book: new Book('Emma') }, { files })).toBe('Emma Emma/2 Emma/3');
  });

  test.each([
    'book.constructor',
    'book.constructor.name',
    'book.__proto__',
    'book.destroy',
    'book.arrow',
    'lookup book "constructor"',
    'lookup book key',
    '@root.book.destroy',
    '@constructor',
    '#each calls}}{{this}}{{/each',
  ])('prints nothing for {{%s}}', async (expression) => {
    const model = { book: new Book('Emma'), key: ['__proto__'], calls: [() => 'called'] };
    expect(await render(`[{{${expression}}}]`, model)).toBe('[]');
  });

  test('takes no model key for an option of the engine', async () => {
    const model = { layout: '../x', helpers: 'h', partials: 'p', data: 'd', settings: 's', constructor: 'c' };
    expect(await render('{{layout}}{{helpers}}{{partials}}{{data}}{{settings}}{{constructor}}', model)).toBe(
      '../xhpdsc',
    );
  });

  test.each(['message', 'url', 'label', 'errors', 'theme', 'form', 'locale', 'log', 'input', 'each'])(
    'prints a value named %s, although a helper has that name',
    async (name) => {
      const template = `{{${name}}}|{{#each rows}}{{${name}}}{{/each}}|{{#each rows as |${name}|}}{{${name}.${name}}}{{/each}}`;
      expect(await render(template, { [name]: '<a>', rows: [{ [name]: 'b' }] })).toBe('&lt;a&gt;|b|b');
    },
  );

  test('prints nothing for such a value if the model lacks it', async () => {
    expect(await render('[{{message}}{{url}}{{errors}}{{form}}{{theme}}{{label}}]')).toBe('[]');
  });

  test('iterates lists, maps, sets and records', async () => {
    const each = (name) => `{{#each ${name}}}{{@key}}:{{this}}{{#unless @last}},{{/unless}}{{else}}none{{/each}}`;
    const model = {
      list: ['a', 'b'],
      map: new Map([['k', 1]]),
      set: new Set('xy'),
      record: { r: 2 },
      empty: new Map(),
    };
    const template = `${Object.keys(model).map(each).join(' ')} {{map.k}} {{map.size}} {{#if empty}}!{{/if}}`;
    expect(await render(template, model)).toBe('0:a,1:b k:1 0:x,1:y r:2 none 1 1 ');
  });

  test("keeps Handlebars' scopes, sections, inline partials and partial blocks", async () => {
    const template =
      '{{#*inline "cell"}}({{this}}){{/inline}}' +
      '{{#each rows as |row r|}}{{#each row}}{{@../index}}{{r}}{{@root.x}}{{../../x}}{{> cell}}{{/each}}{{/each}}' +
      '{{#rows}}.{{/rows}}{{^none}}-{{/none}}{{#> frame}}{{#each rows}}{{x}}!{{/each}}{{/frame}}';
    const files = {
      'partials/frame':
        '<{{#if @partial-block}}{{#each rows}}{{#with ../this}}{{> @partial-block}}{{/with}}{{/each}}{{/if}}>',
    };
    expect(await render(template, { rows: [[1, 2]], x: 'x' }, { files })).toBe('00xx(1)00xx(2).-<!>');
  });

  test('reaches the outer scope from a list of plain values', async () => {
    const template =
      '{{#each tags}}{{../x}}{{this}}{{/each}} {{#with tags}}{{#each this}}{{../length}}{{../../x}}{{/each}}{{/with}}';
    expect(await render(template, { tags: ['a'], x: 'x' })).toBe('xa 1x');
  });

  test('does not indent the text that a partial prints', async () => {
    const files = { 'partials/a/pre': '<pre>{{text}}</pre>' };
    expect(await render('  {{> a/pre}}\n', { text: 'x\ny' }, { files })).toBe('  <pre>x\ny</pre>');
  });

  test.each([
    ['UTF-8 with a BOM', (text) => Buffer.from(`\ufeff${text}`)],
    ['CRLF', (text) => text.replaceAll('\n', '\r\n')],
    ['UTF-16LE', (text) => Buffer.from(`\ufeff${text}`, 'utf16le')],
    ['UTF-16BE without a BOM', (text) => Buffer.from(text, 'utf16le').swap16()],
  ])('reads the same when saved as %s', async (_, save) => {
    expect(await render(save('<p>Grüße\n{{#if x}}\n你好\n{{/if}}\n'), { x: 1 })).toBe('<p>Grüße\n你好\n');
  });
});

describe('a layout', () => {
  const files = {
    main: '<title>{{title}}</title>{{head}}<main>{{{body}}}</main>',
    admin: '{{layout "main"}}<nav>{{body}}</nav>',
    loop: '{{layout "loop"}}',
  };
  const settings = { files, views: (registry) => registry.handlebars().layout('main') };
  const model = { title: 'Shop', body: '<b>' };

  test.each([
    ['<p>{{body}}', '<title>Shop</title><main><p>&lt;b&gt;</main>'],
    ['{{layout false}}bare', 'bare'],
    ['{{layout "admin" title=body}}x', '<title>&lt;b&gt;</title><main><nav>x</nav></main>'],
    ['{{#section "head"}}<a>{{/section}}{{#section "head"}}<i>{{/section}}', '<title>Shop</title><a><i><main></main>'],
  ])('turns %s into %s', async (template, html) => {
    expect(await render(template, model, settings)).toBe(html);
  });

  test.each([
    ['gone', /no template .*gone\.hbs/],
    ['../x', /not a name below/],
    ['loop', /WEBMVC_LAYOUT_LOOP/],
  ])('named %s is an error', async (name, error) => {
    expect(await render(`{{layout "${name}"}}`, model, settings)).toMatch(error);
  });
});

describe("an application's helpers", () => {
  const helpers = {
    bold: (text, { escape }) => new SafeString(`<b>${escape(text)}</b>`),
    twice({ fn }) {
      return fn(this) + fn(this);
    },
    whence: ({ request, getLocale }) => `<${request.getMethod()} ${getLocale()}`,
    url: () => 'mine',
  };
  const views = (registry) => registry.handlebars().helpers(helpers);

  test('work as in Handlebars, see the request, and replace built-in ones', async () => {
    const template = '{{bold x}} {{#twice}}{{x}}{{/twice}} {{whence}} {{url "/"}}';
    expect(await render(template, { x: '&' }, { views, headers: { 'accept-language': 'de' } })).toBe(
      '<b>&amp;</b> &amp;&amp; &lt;GET de mine',
    );
  });

  test('are unknown to another application', async () => {
    await site({ views });
    await expect(site({ files: { a: '{{bold x}}' } })).rejects.toThrow('There is no helper "bold"');
  });
});

describe('a mistake', () => {
  test.each([
    ['one\n{{#if x}}\n{{oops', /a\.hbs, line 3: Parse error/],
    ['one\n{{#if x}}{{/each}}', /a\.hbs, line 2: if doesn't match each/],
    ['\n{{> gone}}', /a\.hbs, line 2: There is no partial "gone"/],
    ['\n\n{{shout x}}', /a\.hbs, line 3: There is no helper "shout"/],
    ['\n{{#if a b}}{{/if}}', /a\.hbs, line 2: Write \{\{#if value/],
    [Buffer.from('\nGrüße', 'latin1'), /a\.hbs, line 2, is not valid UTF-8.*ISO-8859-1/],
  ])('in %j stops the start', async (template, error) => {
    await expect(site({ files: { 'partials/a': template } })).rejects.toThrow(error);
  });

  test.each([
    [{ webRoot: undefined }, 'WEBMVC_NO_WEB_ROOT'],
    [{ views: (registry) => registry.handlebars('/WEB-INF/veiws/') }, 'WEBMVC_NO_TEMPLATE_FOLDER'],
    [{ views: (registry) => registry.handlebars().partials('bits') }, 'WEBMVC_NO_TEMPLATE_FOLDER'],
    [{ views: (registry) => registry.handlebars().layout('main') }, 'WEBMVC_NO_SUCH_TEMPLATE'],
  ])('in the settings stops the start (%#)', async (settings, code) => {
    await expect(site(settings)).rejects.toThrow(code);
  });

  test.each([
    ['{{#if no}}{{book.broken}}{{/if}}\n{{#if book}}{{book.broken}}{{/if}}', /page\.hbs, line 2: The shelf is empty/],
    ['{{> bad}}', /bad\.hbs, line 3: .*formatNumber needs a number/],
    ['\n{{> (concat "go" "ne")}}', /page\.hbs, line 2: The partial gone could not be found/],
    ['{{later}}', /page\.hbs, line 1: A promise cannot be printed/],
  ])('while rendering %j names file and line', async (template, error) => {
    const files = { 'partials/bad': '\n\n{{formatNumber "x"}}' };
    expect(await render(template, { book: new Book(), later: Promise.resolve() }, { files })).toMatch(error);
  });
});

describe('caching', () => {
  async function afterEdits(cache) {
    const app = await site({
      files: { a: 'a{{> p}}', 'partials/p': 'p' },
      routes: { '/': () => new ModelAndView('a') },
      views: (registry) => registry.handlebars().cache(cache),
    });
    await app.get('/');
    writeTo(app.webRoot, 'a', 'A{{> p}}{{> new}}');
    writeTo(app.webRoot, 'partials/p', 'P');
    writeTo(app.webRoot, 'partials/new', 'N');
    return (await app.get('/')).text;
  }

  test('keeps the templates of the start', async () => expect(await afterEdits(true)).toBe('ap'));
  test('when off, shows changed and new files', async () => expect(await afterEdits(false)).toBe('APN'));
});

describe('the servlet on *.hbs', () => {
  test('renders a forward with the request attributes, with no Handlebars resolver', async () => {
    const views = (registry) => registry.viewResolver(new InternalResourceViewResolver('/WEB-INF/views/', '.hbs'));
    const settings = { views, mapping: '/app/*', path: '/app/page', files: { 'partials/p': '!' } };
    expect(await render('{{name}} {{url "/x"}}{{> p}}', { name: '<' }, settings)).toBe('&lt; /app/x!');
  });

  test("lends an error page the resolver's layout and the dispatcher's links, but gives an include no layout", async () => {
    const app = await site({
      files: { main: '[{{body}}]', lost: '{{[jakarta.servlet.error.status_code]}} {{url "/"}}', bit: 'bit' },
      views: (registry) => registry.handlebars().layout('main'),
      mapping: '/app/*',
      routes: {
        '/in': (request, response) => request.getRequestDispatcher('/WEB-INF/views/bit.hbs').include(request, response),
      },
      onStartup: (servletContext) => servletContext.addErrorPage(404, '/WEB-INF/views/lost.hbs'),
    });
    expect(await app.get('/app/none')).toMatchObject({ status: 404, text: '[404 /app/]' });
    expect(await app.get('/outside')).toMatchObject({ status: 404, text: '[404 /app/]' });
    expect((await app.get('/app/in')).text).toBe('bit');
  });

  test.each(['/open.hbs', '/open.hbs;x', '/open%2Ehbs', '/open.hbs/', '/open.hbs/.'])(
    'shows no source at %s',
    async (path) => {
      const app = await site({ files: { '/open.hbs': '{{secret}}' }, mapping: '/app/*' });
      expect((await app.get(path)).status).toBe(404);
    },
  );
});
