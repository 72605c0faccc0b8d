import {
  BindingResult,
  Controller,
  DeleteMapping,
  Field,
  Future,
  GetMapping,
  Integer,
  Model,
  NotNull,
  PathVariable,
  PostMapping,
  RedirectAttributes,
  RequestMapping,
  Valid,
} from 'webmvc';
import { Catalogue } from '../services/catalogue';
import { Loans } from '../services/loans';
import { Members } from '../services/members';
import { Notice } from './notice';

const ID = { name: 'id', type: Integer };
const FOUR_WEEKS = 28 * 24 * 60 * 60 * 1000;

class LoanForm {
  @Field(Integer) @NotNull member!: number;
  @NotNull @Future due: Date = new Date(Date.now() + FOUR_WEEKS);
}

/** Lending and taking back. */
@Controller
@RequestMapping('/staff')
export class DeskController {
  constructor(
    private readonly catalogue: Catalogue,
    private readonly members: Members,
    private readonly loans: Loans,
  ) {}

  @GetMapping('/desk')
  desk(model: Model): string {
    model.addAllAttributes({ loans: this.loans.list(), members: this.members.list() });
    return 'staff/desk';
  }

  @GetMapping('/books/{id}/lend')
  loanForm(@PathVariable(ID) id: number, model: Model): string {
    model.mergeAttributes({ loanForm: new LoanForm(), book: this.catalogue.get(id), members: this.members.list() });
    return 'staff/lend';
  }

  @PostMapping('/books/{id}/lend')
  lend(
    @PathVariable(ID) id: number,
    @Valid form: LoanForm,
    result: BindingResult,
    model: Model,
    redirect: RedirectAttributes,
  ): string {
    const { title } = this.catalogue.get(id);
    if (!result.hasFieldErrors('member') && !this.members.exists(form.member)) result.rejectValue('member', 'NotNull');
    if (result.hasErrors()) return this.loanForm(id, model);
    const isLent = this.loans.lend(id, form.member, form.due);
    redirect.addFlashAttribute(isLent ? Notice.success('loan.made', title) : Notice.warning('loan.noCopy', title));
    return 'redirect:/staff/desk';
  }

  @DeleteMapping('/loans/{id}')
  takeBack(@PathVariable(ID) id: number, redirect: RedirectAttributes): string {
    this.loans.takeBack(id);
    redirect.addFlashAttribute(Notice.success('loan.returned'));
    return 'redirect:/staff/desk';
  }
}
