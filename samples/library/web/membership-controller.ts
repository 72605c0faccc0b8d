import {
  BindingResult,
  Controller,
  GetMapping,
  ModelAttribute,
  PostMapping,
  RedirectAttributes,
  RequestMapping,
  SessionAttributes,
  SessionStatus,
  Validated,
} from 'webmvc';
import { Members } from '../services/members';
import { Application, DetailsStep, PlanStep, ReviewStep } from './application';
import { Notice } from './notice';

/** A form in three steps. `@SessionAttributes` carries the application from one to the next. */
@Controller
@RequestMapping('/join')
@SessionAttributes('application')
export class MembershipController {
  constructor(private readonly members: Members) {}

  /** Runs only while the session has none. */
  @ModelAttribute('application')
  newApplication(): Application {
    return new Application();
  }

  @GetMapping
  details(): string {
    return 'join/details';
  }

  @PostMapping
  saveDetails(@Validated(DetailsStep) _application: Application, result: BindingResult): string {
    return result.hasErrors() ? 'join/details' : 'redirect:/join/plan';
  }

  @GetMapping('/plan')
  plan(): string {
    return 'join/plan';
  }

  @PostMapping('/plan')
  savePlan(@Validated(PlanStep) _application: Application, result: BindingResult): string {
    return result.hasErrors() ? 'join/plan' : 'redirect:/join/review';
  }

  @GetMapping('/review')
  review(
    @Validated(DetailsStep, PlanStep) @ModelAttribute({ binding: false }) _application: Application,
    result: BindingResult,
    redirect: RedirectAttributes,
  ): string {
    return result.hasErrors() ? startOver(redirect) : 'join/review';
  }

  /** Checks every step again: one may have been skipped, or the session may have run out in between. */
  @PostMapping('/review')
  submit(
    @Validated(DetailsStep, PlanStep, ReviewStep) application: Application,
    result: BindingResult,
    status: SessionStatus,
    redirect: RedirectAttributes,
  ): string {
    if (result.getFieldErrors().some((error) => error.getField() !== 'rulesAccepted')) return startOver(redirect);
    if (result.hasErrors()) return 'join/review';
    const card = this.members.enrol(application);
    status.setComplete();
    redirect.addFlashAttribute(Notice.success('join.done', String(card)));
    return 'redirect:/books';
  }
}

function startOver(redirect: RedirectAttributes): string {
  redirect.addFlashAttribute(Notice.warning('join.incomplete'));
  return 'redirect:/join';
}
