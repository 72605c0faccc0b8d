import { runInThisContext } from 'node:vm';
import { z } from 'zod';
import {
  BindingResult,
  CharacterEncodingFilter,
  AbstractAnnotationConfigDispatcherServletInitializer,
  Configuration,
  Controller,
  ControllerAdvice,
  DateTimeFormat,
  EnableWebMvc,
  Field,
  FormContentFilter,
  HiddenHttpMethodFilter,
  InitBinder,
  Integer,
  mapOf,
  Min,
  Model,
  ModelAttribute,
  NotBlank,
  NumberFormat,
  PostMapping,
  PutMapping,
  RequestMapping,
  RequestParam,
  RestController,
  StringTrimmerEditor,
  Valid,
  Validator,
  WebDataBinder,
} from '../index';
import { serve } from '../test-support/serve';
import { codesOf, formSite } from './fixtures/form-site';

class Line {
  @NotBlank sku: string;
  @Field(Integer) @Min(1) quantity: number;
}

class Order {
  @Field name: string;
  @Field role: string;
  @Field(Integer) count: number;
  @Field gift: boolean;
  @Field([String]) tags: string[];
  @Field([Line]) @Valid lines: Line[];
  @Field(mapOf(String)) extras: object;
  paid;
}

@RestController
class Orders {
  @RequestMapping(['/order', '/order/{name}'])
  report(@Valid order: Order, result: BindingResult) {
    return { order, errors: codesOf(result), typed: result.getFieldValue('count') };
  }

  @PostMapping('/strict')
  strict(@Valid order: Order) {
    return order;
  }
}

describe('a form object', () => {
  let app;
  beforeAll(async () => (app = await formSite([Orders])));
  const post = async (form, path = '/order', headers = {}) => (await app.postForm(path, form, headers)).json();

  it.each([
    ['lines[0].sku=a&lines[0].quantity=2', { lines: [{ sku: 'a', quantity: 2 }] }],
    ['extras[wrap]=red', { extras: { wrap: 'red' } }],
    ['tags[]=a&tags[]=b', { tags: ['a', 'b'] }],
    ['_gift=on&_tags=on', { gift: false, tags: [] }],
    ['_gift=on&gift=on', { gift: true }],
    ['!count=5', { count: 5 }],
    ['!count=5&count=6', { count: 6 }],
    ['paid=true&unknown=1&__proto__.x=1', {}],
  ])('binds %s', async (form, order) => expect((await post(form)).order).toEqual(order));

  it('takes a path variable unless a parameter has its name, and never a header', async () => {
    expect((await post('', '/order/path', { role: 'admin' })).order).toEqual({ name: 'path' });
    expect((await post('name=form', '/order/path')).order).toEqual({ name: 'form' });
  });

  it('keeps the text of the wrong type, beside the errors of validation', async () => {
    expect(await post('count=1.5&lines[0].quantity=0')).toMatchObject({
      errors: ['count:typeMismatch', 'lines[0].sku:NotBlank', 'lines[0].quantity:Min'],
      typed: '1.5',
    });
  });

  it('is a 400 that names the field if the handler takes no BindingResult', async () => {
    expect(await post('count=x', '/strict')).toMatchObject({ status: 400, errors: [{ field: 'count' }] });
  });

  it.each([
    ['ISO-8859-1', 'Gr%FC%DFe', 'Grüße'],
    ['windows-1252', '%80', '€'],
    ['GBK', '%CA%E9', '书'],
  ])('reads a form that declares %s', async (charset, encoded, name) => {
    const headers = { 'content-type': `application/x-www-form-urlencoded; charset=${charset}` };
    expect((await post(`name=${encoded}`, '/order', headers)).order).toEqual({ name });
  });
});

describe('the form filters', () => {
  @EnableWebMvc
  @RestController
  class Updates {
    @PutMapping('/order')
    put(order: Order) {
      return order;
    }
  }

  class Initializer extends AbstractAnnotationConfigDispatcherServletInitializer {
    getRootConfigClasses = () => [];
    getServletConfigClasses = () => [Updates];
    getServletMappings = () => ['/'];
    getServletFilters = () => [
      new CharacterEncodingFilter('ISO-8859-1'),
      new HiddenHttpMethodFilter(),
      new FormContentFilter(),
    ];
  }

  it.each([
    ['PUT', 'name=%FC'],
    ['POST', 'name=%FC&_method=put'],
  ])('bring %s %s to a PUT handler, in their charset', async (method, body) => {
    const app = await serve(new Initializer());
    const headers = { 'content-type': 'application/x-www-form-urlencoded' };
    expect((await app.request(method, '/order', { headers, body })).json()).toEqual({ name: 'ü' });
  });
});

describe('@InitBinder', () => {
  const withBinder = async (initialize, form) => {
    @ControllerAdvice
    class Binders {
      @InitBinder('order')
      init(binder: WebDataBinder) {
        return initialize(binder);
      }

      @InitBinder('other')
      other(binder: WebDataBinder) {
        binder.setDisallowedFields('*');
      }
    }
    return (await (await formSite([Orders, Binders])).postForm('/order', form)).json();
  };

  it('allows and disallows fields', async () => {
    const form = 'name=a&role=admin&count=1';
    expect((await withBinder((binder) => binder.setAllowedFields('n*'), form)).order).toEqual({ name: 'a' });
    expect((await withBinder((binder) => binder.setDisallowedFields('ROLE'), form)).order).toEqual({
      name: 'a',
      count: 1,
    });
  });

  it('requires fields', async () => {
    const { errors } = await withBinder((binder) => binder.setRequiredFields('name', 'role'), 'name=+');
    expect(errors).toEqual(['name:required', 'role:required']);
  });

  it('may be async, and add an async validator', async () => {
    const taken = Validator.forInstanceOf(Order, async (_order, errors) => {
      await Promise.resolve();
      errors.rejectValue('name', 'taken');
    });
    const { errors } = await withBinder((binder) => Promise.resolve().then(() => binder.addValidators(taken)), '');
    expect(errors).toEqual(['name:taken']);
  });

  it("runs advice before the controller's own, which also serves its parameters", async () => {
    @ControllerAdvice
    class Strict {
      @InitBinder
      init(binder: WebDataBinder) {
        binder.setDisallowedFields('name');
        binder.registerCustomEditor(String, new StringTrimmerEditor(true));
      }
    }
    @RestController
    class Lenient {
      @InitBinder
      init(binder: WebDataBinder) {
        binder.setDisallowedFields('role');
      }

      @PostMapping('/')
      post(order: Order, @RequestParam('note') note: string) {
        return { ...order, note };
      }
    }
    const app = await formSite([Lenient, Strict]);
    expect((await app.postForm('/', 'name=+a+&role=b&note=+c')).json()).toEqual({ name: 'a', note: 'c' });
  });
});

it('gives errors the codes of getMessageCodesResolver', async () => {
  @Configuration
  class Codes {
    getMessageCodesResolver() {
      return { resolveMessageCodes: (code, object, field) => [`${object}/${field}/${code}`] };
    }
  }
  const app = await formSite([Orders, Codes]);
  expect((await app.postForm('/order', 'count=x')).json().errors).toEqual(['count:order/count/typeMismatch']);
});

describe('numbers and dates', () => {
  class Loan {
    @NumberFormat('#,##0.0#') fee: number;
    @Field weight: number;
    @DateTimeFormat({ style: 'M-' }) due: Date;
    @Field at: Date;
  }

  @Controller
  class Loans {
    @PostMapping('/')
    post(_loan: Loan, _result: BindingResult) {
      return 'loan';
    }
  }

  const loan =
    '{{#form "loan"}}{{input "fee"}}{{input "due"}}{{input "weight" type="number"}}{{input "due" type="date"}}' +
    '{{input "at" type="datetime-local"}}{{/form}}{{{json loan}}}';

  async function post(language, form) {
    const { text } = await (await formSite([Loans], { loan })).postForm('/', form, { 'accept-language': language });
    const shown = [...text.matchAll(/value="(.*?)"/g)].map(([, value]) => value);
    return { shown, bound: JSON.parse(text.split('</form>')[1]) };
  }

  it('are read and printed in German', async () => {
    const { shown, bound } = await post('de', 'fee=1.234,5&due=29.02.2024');
    expect(bound).toEqual({ fee: 1234.5, due: '2024-02-29T00:00:00.000Z' });
    expect(shown.slice(0, 2)).toEqual(['1.234,5', '29.02.2024']);
  });

  it('are shown as typed if they belong to another locale', async () => {
    const { shown, bound } = await post('en', 'fee=1.234,5&due=29.02.2024');
    expect([bound, ...shown.slice(0, 2)]).toEqual([{}, '1.234,5', '29.02.2024']);
  });

  it.each(['en', 'de', 'zh', 'ar-EG'])("come from and go to HTML's own inputs unchanged in %s", async (language) => {
    const { shown, bound } = await post(language, 'weight=1.234&due=2024-03-31&at=2024-03-31T02:30');
    expect(bound).toEqual({ weight: 1.234, due: '2024-03-31T00:00:00.000Z', at: '2024-03-31T02:30:00.000Z' });
    expect(shown.slice(2)).toEqual(['1.234', '2024-03-31', '2024-03-31T02:30']);
  });

  describe.each([
    ['Pacific/Kiritimati', -840],
    ['America/Los_Angeles', 420],
  ])('on a server in %s', (zone, offset) => {
    // Jest gives tests a copy of the environment, and only the real one moves the clock's zone.
    const { env } = runInThisContext('process');
    const original = env.TZ;
    beforeEach(() => void (env.TZ = zone));
    afterEach(() => void (original === undefined ? delete env.TZ : (env.TZ = original)));

    it('keep their day and hour', async () => {
      const { shown, bound } = await post('de', 'due=2024-03-10&at=2024-03-10T02:30');
      expect(new Date('2024-07-01').getTimezoneOffset()).toBe(offset);
      expect(bound).toEqual({ due: '2024-03-10T00:00:00.000Z', at: '2024-03-10T02:30:00.000Z' });
      expect(shown).toEqual(['', '10.03.2024', '', '2024-03-10', '2024-03-10T02:30']);
    });
  });
});

describe('a form with a schema', () => {
  const schema = z.object({ name: z.string().trim().min(2, 'too short'), age: z.coerce.number() });

  @Controller
  class People {
    @PostMapping('/')
    post(@Valid({ schema }) @ModelAttribute('person') person: object, result: BindingResult, model: Model) {
      model.addAttribute('same', model.getAttribute('person') === person && result.getTarget() === person);
      if (person.name === 'root') result.rejectValue('name', 'taken', 'is taken');
      return 'person';
    }

    @PostMapping('/reset')
    reset(@Valid({ schema }) @ModelAttribute('person') _person: object, _result: BindingResult, model: Model) {
      model.addAttribute('person', { name: 'new' });
      return 'person';
    }
  }

  const person =
    '{{same}} {{{json person}}} [{{fieldValue "person.name"}}]{{#errors "person.*" as |all|}}{{all}}{{/errors}}';
  const post = async (path, form) => (await (await formSite([People], { person })).postForm(path, form)).text;

  it("has the schema's output in the handler, the model and the result alike", async () => {
    expect(await post('/', 'name=+Al+&age=7&extra=1')).toBe('true {"name":"Al","age":7} [Al]');
  });

  it('keeps what was typed if the schema refuses it', async () => {
    expect(await post('/', 'name=+A&age=7')).toBe('true {"age":"7","name":" A"} [ A]too short');
  });

  it('shows an error that the handler adds', async () => {
    expect(await post('/', 'name=root&age=7')).toMatch(/\[root]is taken$/);
  });

  it('loses its errors once the handler replaces it', async () => {
    expect(await post('/reset', 'name=A&age=7')).toBe(' {"name":"new"} [new]');
  });
});
