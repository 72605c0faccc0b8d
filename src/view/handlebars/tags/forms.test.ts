import {
  BindingResult,
  Controller,
  DateTimeFormat,
  Field,
  Integer,
  ModelAttribute,
  NotBlank,
  NumberFormat,
  PostMapping,
  StaticMessageSource,
  Valid,
  Locale,
} from '../../../index';
import { render, site } from '../../fixtures/site';

enum Size {
  SMALL,
  LARGE,
}

class Line {
  @Field(String) sku = 'a';
}

class Order {
  @NotBlank() name: string = '"Ada" <3';
  @Field(Integer) count: number = 2;
  @NumberFormat('#,##0.00') price: number = 1234.5;
  @DateTimeFormat('dd.MM.yyyy') due: Date = new Date('2024-03-01T09:30:00Z');
  @Field() gift: boolean = true;
  @Field([String]) tags: string[] = ['b'];
  @Field(Size) size: Size = Size.LARGE;
  @Field([Line]) lines: Line[] = [new Line(), new Line()];
  @Field(Integer) shelf: number = 7;
}

const shelves = [
  { id: 7, name: '<Top>' },
  { id: 8, name: 'Low' },
];
const german = { 'accept-language': 'de' };
const inside = (html) => html.replace(/^<form[^>]*>|<\/form>$/g, '');
const inForm = async (template, settings = {}) =>
  inside(
    await render(`{{#form "order"}}${template}{{/form}}`, { order: new Order(), shelves, ab: ['a', 'b'] }, settings),
  );

describe('form', () => {
  test('posts back to the URL that the client asked for', async () => {
    expect(
      await render('{{#form "order" class="wide" novalidate=true}}{{/form}}', { order: {} }, { path: '/page?a=1&b=2' }),
    ).toBe('<form id="order" action="/page?a=1&amp;b=2" method="post" class="wide" novalidate></form>');
  });

  test('never posts to another host because of the path', async () => {
    expect(await render('{{#form}}{{/form}}', {}, { path: '//other.example/../page' })).toMatch(
      'action="/other.example/',
    );
  });

  test('sends other methods as _method, and needs no object for that', async () => {
    expect(await render('{{#form method="delete" action=(url "/a/{id}" id=1)}}{{/form}}')).toBe(
      '<form action="/a/1" method="post"><input type="hidden" name="_method" value="DELETE"></form>',
    );
  });

  test('names a missing object, and a misspelt field', async () => {
    expect(await render('{{#form "order"}}{{/form}}')).toMatch('The model has no form object "order"');
    expect(await inForm('{{input "lines[0].skew"}}')).toMatch('Line has no field "skew". It has: sku.');
    expect(await inForm('{{input name}}')).toMatch('Put its name in quotes');
  });

  test('is not needed for a path that starts with the object', async () => {
    expect(await render('{{input "query.text"}}', { query: { text: 'a' } })).toBe(
      '<input id="text" name="text" type="text" value="a">',
    );
  });
});

describe('a control', () => {
  test.each([
    [
      '{{input "name" required=true disabled=false data-x=false title="<"}}',
      '<input id="name" name="name" type="text" value="&quot;Ada&quot; &lt;3" required data-x="false" title="&lt;">',
    ],
    ['{{password "name"}}', '<input id="name" name="name" type="password">'],
    ['{{hidden path="count"}}', '<input id="count" name="count" type="hidden" value="2">'],
    ['{{textarea "name" rows=2}}', '<textarea id="name" name="name" rows="2">\n&quot;Ada&quot; &lt;3</textarea>'],
    ['{{label "name" text="<Name>"}}', '<label for="name">&lt;Name&gt;</label>'],
    [
      '{{checkbox "gift"}}',
      '<input id="gift" name="gift" type="checkbox" value="true" checked><input type="hidden" name="_gift" value="on">',
    ],
    [
      '{{checkbox "tags" value="a" disabled=true}}',
      '<input id="tags1" name="tags" type="checkbox" value="a" disabled>',
    ],
    [
      '{{radiobutton "size" value="LARGE" label="L"}}',
      '<input id="size1" name="size" type="radio" value="LARGE" checked><label for="size1">L</label>',
    ],
    [
      '{{checkboxes "tags" items=ab}}',
      '<span><input id="tags1" name="tags" type="checkbox" value="a"><label for="tags1">a</label></span>' +
        '<span><input id="tags2" name="tags" type="checkbox" value="b" checked><label for="tags2">b</label></span>' +
        '<input type="hidden" name="_tags" value="on">',
    ],
    [
      '{{select "size"}}',
      '<select id="size" name="size"><option value="0">SMALL</option><option value="1" selected>LARGE</option></select>',
    ],
    [
      '{{#select "shelf"}}{{option "" label="None"}}{{options shelves itemValue="id" itemLabel="name"}}{{/select}}',
      '<select id="shelf" name="shelf"><option value="">None</option><option value="7" selected>&lt;Top&gt;</option><option value="8">Low</option></select>',
    ],
    [
      '{{select "tags" items=ab}}',
      '<select id="tags" name="tags" multiple><option value="a">a</option><option value="b" selected>b</option></select><input type="hidden" name="_tags" value="1">',
    ],
  ])('%s', async (template, html) => {
    expect(await inForm(template)).toBe(html);
  });

  test.each([
    ['"price"', '1.234,50'],
    ['"price" type="number"', '1234.5'],
    ['"due"', '01.03.2024'],
    ['"due" type="date"', '2024-03-01'],
    ['"due" type="datetime-local"', '2024-03-01T09:30'],
  ])('{{input %s}} shows a German %s', async (args, value) => {
    expect(await inForm(`{{input ${args}}}`, { headers: german })).toMatch(`value="${value}"`);
  });

  test('works inside each and partials', async () => {
    const template =
      '{{#each order.lines}}{{#nestedPath "lines" @index}}{{> line}}{{/nestedPath}}{{/each}}{{fieldValue "lines" 1 "sku"}}';
    expect(await inForm(template, { files: { 'partials/line': '{{hidden "sku"}}' } })).toBe(
      '<input id="lines0.sku" name="lines[0].sku" type="hidden" value="a"><input id="lines1.sku" name="lines[1].sku" type="hidden" value="a">a',
    );
  });

  test('translates the labels of its items', async () => {
    const messageSource = new StaticMessageSource();
    messageSource.addMessages({ 'size.SMALL': 'klein', 'size.LARGE': 'groß' }, new Locale('de'));
    const html = await inForm('{{radiobuttons "size" labelPrefix="size."}}', {
      beans: { messageSource },
      headers: german,
    });
    expect(html).toMatch(/klein.*checked.*groß/);
  });

  test('says what objects as items need', async () => {
    expect(await inForm('{{select "shelf" items=shelves}}')).toMatch('Pass itemValue="id"');
    expect(await inForm('{{select "shelf" items=shelfs}}')).toMatch('The items for "shelf" are undefined');
  });
});

describe('a form that was sent', () => {
  @Controller
  class Orders {
    @PostMapping('/order')
    save(@Valid @ModelAttribute('order') _order: Order, result: BindingResult) {
      if (result.hasErrors()) result.reject('order.invalid', 'Check <all>.');
      return 'edit';
    }
  }

  async function post(template, form, headers = {}) {
    const app = await site({ files: { edit: `{{#form "order"}}${template}{{/form}}` }, imports: [Orders] });
    return inside((await app.postForm('/order', form, headers)).text);
  }

  test('keeps rejected text, and ties the field to its errors', async () => {
    const template = '{{input "count" type="number" aria-describedby="hint" cssErrorClass="bad"}}{{errors "count"}}';
    const html = await post(template, 'count=%22%3E%3Cscript%3E');
    expect(html).toMatch(
      '<input id="count" name="count" type="number" value="&quot;&gt;&lt;script&gt;" aria-describedby="hint count.errors" class="bad" aria-invalid="true"><span id="count.errors">',
    );
    expect(html).not.toMatch('<script');
  });

  test('shows the errors of a field, of the object, or all of them', async () => {
    const template =
      '{{errors "name" element="p"}}|{{errors "count"}}|{{errors}}|{{#errors "*" as |all|}}{{all.length}}{{/errors}}';
    expect(await post(template, 'name=')).toBe(
      '<p id="name.errors">must not be blank</p>||<span id="order.errors">Check &lt;all&gt;.</span>|2',
    );
  });

  test('prints a number input so that a locale with dots between thousands reads it back unchanged', async () => {
    const template = '{{input "price" type="number"}}';
    expect(await post(template, 'price=1,234', german)).toMatch('value="1.2340"');
    expect(await post(template, 'price=1.2340', german)).toMatch('value="1.2340"');
  });

  test('tells whether there are errors', async () => {
    const template = '{{hasErrors}} {{hasErrors "name"}} {{#hasErrors "count"}}yes{{else}}no{{/hasErrors}}';
    expect(await post(template, 'name=')).toBe('true true no');
    expect(await post(template, 'name=x')).toBe('false false no');
  });

  test('comes back unchecked where only the marker was sent', async () => {
    expect(await post('{{checkbox "gift"}}{{checkboxes "tags" items=order.tags}}', '_gift=on&_tags=on')).not.toMatch(
      'checked',
    );
  });
});
