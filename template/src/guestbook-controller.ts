import {
  BindingResult,
  Controller,
  GetMapping,
  Model,
  ModelAttribute,
  PostMapping,
  RedirectAttributes,
  Valid,
} from 'webmvc';
import { EntryForm } from './entry-form';
import { Guestbook } from './guestbook';

@Controller
export class GuestbookController {
  constructor(private readonly guestbook: Guestbook) {}

  @GetMapping('/')
  show(model: Model): string {
    model.addAttribute('entryForm', new EntryForm());
    return this.page(model);
  }

  @PostMapping('/')
  sign(
    @Valid @ModelAttribute('entryForm') form: EntryForm,
    errors: BindingResult,
    model: Model,
    redirect: RedirectAttributes,
  ): string {
    if (errors.hasErrors()) return this.page(model);
    const { name } = this.guestbook.sign(form);
    // After a redirect, reloading the page does not post the form again. A flash attribute lasts until that page.
    redirect.addFlashAttribute('notice', `Thank you, ${name}!`);
    return 'redirect:/';
  }

  private page(model: Model): string {
    model.addAttribute('entries', this.guestbook.newestFirst());
    return 'guestbook';
  }
}
