import {
  Bean,
  BindingResult,
  Configuration,
  Controller,
  DateFormatter,
  ExceptionHandler,
  Field,
  GetMapping,
  HttpSession,
  HttpSessionRequiredException,
  Integer,
  Model,
  ModelAndView,
  ModelAttribute,
  NotBlank,
  PostMapping,
  RedirectAttributes,
  ResponseBody,
  ResponseEntity,
  RestController,
  SessionAttribute,
  SessionAttributes,
  SessionStatus,
  Valid,
} from '../index';
import { STORES } from '../servlet/session/fixtures/site';
import { formSite, locationOf, sessionOf } from './fixtures/form-site';

class Draft {
  @NotBlank({ message: 'is needed' }) name: string;
  @Field(Integer) age: number;
}

describe.each(STORES)('with sessions %s', (_, createStore) => {
  @Configuration
  class Store {
    @Bean sessionStore() {
      return createStore();
    }
  }

  describe.each([{ names: 'draft' }, { types: Draft }])('@SessionAttributes(%p)', (kept) => {
    @RestController
    @SessionAttributes(kept)
    class Wizard {
      @GetMapping('/start')
      start(model: Model, session: HttpSession) {
        session.setAttribute('user', 'me');
        model.addAttribute(new Draft()).addAttribute('passing', 1);
      }

      @PostMapping('/step')
      step(@ModelAttribute draft: Draft) {
        return draft;
      }

      @PostMapping('/finish')
      finish(@ModelAttribute draft: Draft, status: SessionStatus) {
        status.setComplete();
        return draft;
      }

      @GetMapping('/names')
      names(session: HttpSession) {
        return session.getAttributeNames();
      }

      @ExceptionHandler
      expired(error: HttpSessionRequiredException) {
        return { lacks: error.getExpectedAttribute() };
      }
    }

    it('carries a form over steps, until it is complete', async () => {
      const app = await formSite([Wizard, Store]);
      const session = sessionOf(await app.get('/start'));
      expect((await app.postForm('/step', 'name=a', session)).headers['cache-control']).toBe('no-store');
      expect((await app.postForm('/finish', 'age=3', session)).json()).toEqual({ name: 'a', age: 3 });
      expect((await app.get('/names', session)).json()).toEqual(['user']);
      expect((await app.postForm('/step', '', session)).json()).toEqual({ lacks: 'draft' });
    });

    it("keeps one user's form from another", async () => {
      const app = await formSite([Wizard, Store]);
      const [one, other] = [sessionOf(await app.get('/start')), sessionOf(await app.get('/start'))];
      await app.postForm('/step', 'name=a', one);
      expect((await app.postForm('/step', '', other)).json()).toEqual({});
    });
  });

  it('shows a flashed form with its errors and what was typed, once', async () => {
    @Controller
    class Drafts {
      @ModelAttribute('draft') blank() {
        return new Draft();
      }
      @GetMapping('/form') form() {
        return 'form';
      }

      @PostMapping('/form')
      save(@Valid draft: Draft, result: BindingResult, redirect: RedirectAttributes) {
        redirect.addFlashAttribute(draft).addFlashAttribute(`${BindingResult.MODEL_KEY_PREFIX}draft`, result);
        return 'redirect:/form';
      }
    }
    const form = '[{{fieldValue "draft.age"}}]{{#errors "draft.name" as |all|}}{{all}}{{/errors}}';
    const app = await formSite([Drafts, Store], { form });
    const session = sessionOf(await app.postForm('/form', 'age=old'));
    expect((await app.get('/form', session)).text).toBe('[old]is needed');
    expect((await app.get('/form', session)).text).toBe('[]');
  });
});

describe('@SessionAttribute', () => {
  @RestController
  class Reader {
    @GetMapping('/set') set(session: HttpSession) {
      session.setAttribute('visits', '3');
    }
    @GetMapping('/needed') needed(@SessionAttribute('visits') visits: number) {
      return { visits };
    }
    @GetMapping('/optional') optional(@SessionAttribute({ name: 'draft', required: false }) draft: Draft) {
      return { draft };
    }
  }

  it('converts a value, is a 400 without a required one, and creates no session', async () => {
    const app = await formSite([Reader]);
    expect((await app.get('/needed', sessionOf(await app.get('/set')))).json()).toEqual({ visits: 3 });
    const [needed, optional] = [await app.get('/needed'), await app.get('/optional')];
    expect([needed.status, optional.status]).toEqual([400, 200]);
    expect({ ...needed.headers, ...optional.headers }).not.toHaveProperty('set-cookie');
  });
});

describe('a redirect', () => {
  class Isbn {
    constructor(readonly digits) {}
  }

  async function redirecting(act, addFormatters = (_registry) => {}) {
    @Controller
    class Page {
      addFormatters = addFormatters;

      @PostMapping('/') post(redirect: RedirectAttributes, model: Model) {
        model.addAttribute('private', 'no');
        return act(redirect) ?? 'redirect:/to';
      }

      @PostMapping('/classic') classic() {
        return new ModelAndView('redirect:/to', { tag: ['a', 'b'], draft: new Draft() });
      }
      @GetMapping(['/to', '/elsewhere']) @ResponseBody to(model: Model) {
        return model.asMap();
      }
    }
    const app = await formSite([Page]);
    return { app, reply: await app.postForm('/', '', { 'accept-language': 'de' }) };
  }

  it('has its own attributes in the URL, as text, and needs no session for them', async () => {
    const { reply } = await redirecting((redirect) => {
      redirect.addAllAttributes({ id: 'a/b', q: 'x&y', n: [1, 2], day: new Date('2024-02-29') });
      return 'redirect:/to/{id}';
    });
    expect(decodeURIComponent(locationOf(reply))).toBe('/to/a/b?q=x&y&n=1,2&day=2024-02-29');
    expect(locationOf(reply)).toMatch(/^\/to\/a%2Fb\?q=x%26y&/);
    expect(reply.headers).not.toHaveProperty('set-cookie');
  });

  it("prints them with the application's converters and formatters, in the user's locale", async () => {
    const { reply } = await redirecting(
      (redirect) => void redirect.addAttribute(new Isbn('123')).addAttribute('day', new Date('2024-02-29')),
      (registry) => {
        registry.addConverter(Isbn, String, (isbn) => isbn.digits);
        registry.addFormatter(new DateFormatter({ style: 'M-' }));
      },
    );
    expect(locationOf(reply)).toBe('/to?isbn=123&day=29.02.2024');
  });

  it.each([new Draft(), {}, Object.create(null), new Map()])('refuses %p, which has no text', async (value) => {
    const { app, reply } = await redirecting((redirect) => void redirect.addAttribute('thing', value));
    expect(reply.status).toBe(500);
    expect(app.logs.at(-1).err.message).toMatch(/"thing".*addFlashAttribute/);
  });

  it('takes only the simple values of a ModelAndView', async () => {
    const { app } = await redirecting(() => {});
    expect(locationOf(await app.postForm('/classic', ''))).toBe('/to?tag=a&tag=b');
  });

  it.each([
    ['a view name', 'redirect:/to'],
    ['a ResponseEntity', ResponseEntity.status(303).header('Location', '/to').build()],
  ])('by %s flashes once, to its target only', async (_, answer) => {
    const { app, reply } = await redirecting((redirect) => (redirect.addFlashAttribute('saved', { id: 1 }), answer));
    const seen = [];
    for (const path of ['/elsewhere', '/to', '/to']) seen.push((await app.get(path, sessionOf(reply))).json());
    expect(seen).toEqual([{}, { saved: { id: 1 } }, {}]);
  });
});
