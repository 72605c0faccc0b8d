import {
  Configuration,
  Controller,
  ControllerAdvice,
  Field,
  GetMapping,
  InitBinder,
  Model,
  ModelAttribute,
  PathVariable,
  PostMapping,
  PropertyEditorSupport,
  RestController,
  SessionAttributes,
  WebDataBinder,
} from '../index';
import { formSite } from './fixtures/form-site';

class Account {
  @Field name: string;
  id;
}

const account = (values) => Object.assign(new Account(), values);

describe('@ModelAttribute methods', () => {
  const modelOf = async (...classes) => (await (await formSite(classes)).get('/')).json();

  class ShowsModel {
    @GetMapping('/')
    show(model: Model) {
      return Object.fromEntries(Object.entries(model.asMap()).filter(([name]) => !name.includes('.')));
    }
  }

  it('fill the model, those of advice first, and never replace an attribute', async () => {
    @ControllerAdvice
    class Shared {
      @ModelAttribute('site') site() {
        return Promise.resolve('advice');
      }
    }
    @ControllerAdvice({ assignableTypes: Account })
    class Elsewhere {
      @ModelAttribute('stray') stray() {
        return 1;
      }
    }
    @RestController
    class Page extends ShowsModel {
      @ModelAttribute('site') site() {
        throw new Error('Not needed');
      }
      @ModelAttribute several(model: Model): void {
        model.addAttribute('a', 1).addAttribute('b', 2);
      }
    }
    expect(await modelOf(Page, Shared, Elsewhere)).toEqual({ site: 'advice', a: 1, b: 2 });
  });

  it('name a value after their return type, else after its own class', async () => {
    class Premium extends Account {}
    @RestController
    class Page extends ShowsModel {
      @ModelAttribute declared(): Account {
        return new Premium();
      }
      @ModelAttribute promised(): Promise<Account> {
        return Promise.resolve(new Premium());
      }
      @ModelAttribute list(): Account[] {
        return [new Account()];
      }
      @ModelAttribute none(): Account[] {
        return [];
      }
    }
    expect(Object.keys(await modelOf(Page))).toEqual(['account', 'premium', 'accountList']);
  });

  it('wait for the attributes that they take, however those get their names', async () => {
    @RestController
    class Page extends ShowsModel {
      @ModelAttribute('greeting') greeting(@ModelAttribute('account') { name }: Account) {
        return `Hello ${name}`;
      }
      @ModelAttribute load(model: Model): void {
        model.addAttribute(account({ name: 'stored' }));
      }
    }
    expect((await modelOf(Page)).greeting).toBe('Hello stored');
  });

  it.each([
    [true, true, 'sent'],
    [false, true, 'stored'],
    [true, false, 'stored'],
  ])('with binding %s, and %s on the parameter, give the name "%s"', async (onMethod, onParameter, name) => {
    @RestController
    class Accounts {
      @ModelAttribute({ name: 'account', binding: onMethod })
      load(@PathVariable('id') id: string) {
        return account({ id, name: 'stored' });
      }

      @PostMapping('/{id}')
      post(@ModelAttribute({ binding: onParameter }) form: Account) {
        return form;
      }
    }
    expect((await (await formSite([Accounts])).postForm('/7', 'name=sent')).json()).toEqual({ id: '7', name });
  });

  it("on a handler, name its result for the path's own view, where it prints through the binder", async () => {
    class Shouting extends PropertyEditorSupport {
      getAsText() {
        return this.getValue().toUpperCase();
      }
    }
    @Controller
    class Page {
      @InitBinder('mine') init(binder: WebDataBinder) {
        binder.registerCustomEditor(String, new Shouting());
      }
      @GetMapping('/profile') @ModelAttribute('mine') show() {
        return account({ name: 'me' });
      }
    }
    const app = await formSite([Page], { profile: '{{fieldValue "mine.name"}}' });
    expect((await app.get('/profile')).text).toBe('ME');
  });
});

describe('a @ModelAttribute parameter', () => {
  it('comes through a converter from the path variable of its name, and is then bound', async () => {
    @Configuration
    class Converters {
      addFormatters(registry) {
        registry.addConverter(String, Account, (id) => Promise.resolve(account({ id })));
      }
    }
    @RestController
    class Accounts {
      @PostMapping('/{account}') post(@ModelAttribute form: Account) {
        return form;
      }
    }
    expect((await (await formSite([Accounts, Converters])).postForm('/7', 'name=a')).json()).toEqual({
      id: '7',
      name: 'a',
    });
  });

  it('is empty text where a flash message would be', async () => {
    @RestController
    class Page {
      @GetMapping('/') show(@ModelAttribute('notice') notice: string) {
        return { notice };
      }
    }
    expect((await (await formSite([Page])).get('/')).json()).toEqual({ notice: '' });
  });

  describe('whose class declares no fields', () => {
    class Plain {
      name = 'new';
    }

    class TakesPlain {
      @GetMapping('/') show(@ModelAttribute plain: Plain) {
        return plain;
      }
    }

    it('stops the start, as it could only ever be empty', async () => {
      @RestController
      class Page extends TakesPlain {
        @ModelAttribute('other') other() {
          return 1;
        }
      }
      await expect(formSite([Page])).rejects.toThrow(
        /show.*Plain, which declares no fields.*@Field\(\).*binding: false/,
      );
    });

    it('stops the start as an interface too', async () => {
      @RestController
      class Page {
        @GetMapping('/') show(@ModelAttribute('form') form: { name: string }) {
          return form;
        }
      }
      await expect(formSite([Page])).rejects.toThrow(/Page.show.*erased type/);
    });

    @RestController
    class Bare extends TakesPlain {}

    @ControllerAdvice
    class Supplier {
      @ModelAttribute supply(): Plain {
        return new Plain();
      }
    }

    @RestController
    class Unbound {
      @GetMapping('/') show(@ModelAttribute({ binding: false }) plain: Plain) {
        return plain;
      }
    }

    @RestController
    @SessionAttributes({ types: Plain })
    class Kept extends TakesPlain {}

    it.each([
      ['advice supplies it', [Bare, Supplier]],
      ['it is not for binding', [Unbound]],
      ['the session keeps it', [Kept]],
    ])('is fine if %s', async (_, classes) => {
      expect((await (await formSite(classes)).request('OPTIONS', '/')).headers.allow).toContain('GET');
    });
  });
});
