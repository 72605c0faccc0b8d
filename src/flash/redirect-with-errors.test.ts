import {
  BindingResult,
  Controller,
  Field,
  GetMapping,
  Integer,
  Model,
  ModelAttribute,
  PostMapping,
  RedirectAttributes,
  ResponseBody,
  SessionAttributes,
  Bean,
  Configuration,
  EnableWebMvc,
  Import,
} from '../index';
import { remoteStore } from '../servlet/session/fixtures/site';
import { serve } from '../test-support/serve';

/** Each call declares the classes anew, as another process would. */
function start(store) {
  class Draft {
    @Field() city: string;
    @Field(Integer) floor: number;
  }

  @Controller
  @SessionAttributes('draft')
  class Wizard {
    @ModelAttribute('draft')
    newDraft() {
      return new Draft();
    }

    @PostMapping('/step')
    step(@ModelAttribute('draft') _draft: Draft, result: BindingResult, attributes: RedirectAttributes) {
      attributes.addFlashAttribute('result', result);
      return 'redirect:/review';
    }

    @GetMapping('/review')
    @ResponseBody
    review(@ModelAttribute('draft') draft: Draft, model: Model) {
      const result = model.getAttribute('result') as BindingResult | undefined;
      return { isDraft: draft instanceof Draft, city: draft.city, typed: result?.getFieldValue('floor') };
    }
  }

  @Configuration
  @EnableWebMvc
  @Import(Wizard)
  class Config {
    @Bean sessionStore() {
      return store;
    }
  }
  return serve(Config);
}

it('carries a form object and its errors across a redirect to another server', async () => {
  const store = remoteStore();
  const [first, second] = [await start(store), await start(store)];
  const posted = await first.postForm('/step', 'city=Bonn&floor=top');
  const cookie = posted.headers['set-cookie'].split(';')[0];
  expect((await second.get('/review', { cookie })).json()).toEqual({ isDraft: true, city: 'Bonn', typed: 'top' });
  expect((await first.get('/review', { cookie })).json()).toEqual({ isDraft: true, city: 'Bonn' });
});
