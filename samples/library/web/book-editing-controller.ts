import {
  BindingResult,
  Controller,
  DeleteMapping,
  GetMapping,
  Integer,
  Model,
  PathVariable,
  PostMapping,
  RedirectAttributes,
  RequestMapping,
  Valid,
} from 'webmvc';
import { Catalogue } from '../services/catalogue';
import { BookForm } from './book-form';
import { Notice } from './notice';

const ID = { name: 'id', type: Integer };

/** A form with errors is shown again as it was typed. A good one redirects, so reloading never posts it twice. */
@Controller
@RequestMapping('/staff/books')
export class BookEditingController {
  constructor(private readonly catalogue: Catalogue) {}

  @GetMapping('/new')
  newBook(model: Model): string {
    model.addAttribute(new BookForm());
    return 'books/form';
  }

  @PostMapping('/new')
  async create(@Valid form: BookForm, result: BindingResult, redirect: RedirectAttributes): Promise<string> {
    if (result.hasErrors()) return 'books/form';
    return this.finish(this.catalogue.add(form), form, redirect);
  }

  @GetMapping('/{id}')
  edit(@PathVariable(ID) id: number, model: Model): string {
    model.addAttribute(BookForm.of(this.catalogue.get(id)));
    return 'books/form';
  }

  @PostMapping('/{id}')
  async update(
    @PathVariable(ID) id: number,
    @Valid form: BookForm,
    result: BindingResult,
    redirect: RedirectAttributes,
  ): Promise<string> {
    const { copies, available } = this.catalogue.get(id);
    const onLoan = copies - available;
    if (!result.hasFieldErrors('copies') && form.copies < onLoan) result.rejectValue('copies', 'onLoan', [onLoan]);
    if (result.hasErrors()) return 'books/form';
    this.catalogue.update(id, form);
    return this.finish(id, form, redirect);
  }

  @DeleteMapping('/{id}')
  async remove(@PathVariable(ID) id: number, redirect: RedirectAttributes): Promise<string> {
    const book = this.catalogue.get(id);
    if (await this.catalogue.remove(book)) {
      redirect.addFlashAttribute(Notice.success('book.removed', book.title));
      return 'redirect:/books';
    }
    redirect.addFlashAttribute(Notice.warning('book.stillOnLoan', book.title));
    return 'redirect:/books/{id}';
  }

  private async finish(id: number, { title, cover }: BookForm, redirect: RedirectAttributes): Promise<string> {
    if (cover && !cover.isEmpty()) await this.catalogue.replaceCover(id, cover);
    redirect.addAttribute('id', id).addFlashAttribute(Notice.success('book.saved', title));
    return 'redirect:/books/{id}';
  }
}
