import { setTimeout } from 'node:timers/promises';
import {
  Controller,
  Field,
  GetMapping,
  HttpServletRequest,
  HttpSession,
  Integer,
  Model,
  ModelAttribute,
  ParameterType,
  PathVariable,
  PostMapping,
  RedirectAttributes,
  RequestMapping,
  RequestParam,
  ResponseBody,
  RestController,
  SessionAttribute,
  SessionAttributes,
  SessionStatus,
} from 'webmvc';

// Every type is spelt out, so that this runs under tsx, which emits no metadata.

export class Order {
  @Field(String) item?: string;
  @Field(Date) delivery?: Date;

  describe(): string {
    return `${this.item} on ${this.delivery?.toISOString().slice(0, 10)}`;
  }
}

/** Signing in and out, and notes that are kept in the session. */
@RestController
export class AccountController {
  @GetMapping('/hello')
  hello(): string {
    return 'hello';
  }

  @PostMapping('/sign-in')
  signIn(
    @RequestParam({ name: 'user', type: String }) user: string,
    @ParameterType(HttpServletRequest) request: HttpServletRequest,
  ): void {
    request.getSession().setAttribute('user', user);
    request.changeSessionId();
  }

  @PostMapping('/sign-out')
  signOut(@ParameterType(HttpSession) session: HttpSession): void {
    session.invalidate();
  }

  @GetMapping('/me')
  me(@SessionAttribute({ name: 'user', required: false }) user: string | undefined): string {
    return user ?? 'nobody';
  }

  /** With `delay`, it stands for slow work between reading the session and writing to it. */
  @PostMapping('/notes/{name}')
  async note(
    @PathVariable({ name: 'name', type: String }) name: string,
    @RequestParam({ name: 'delay', type: Integer, defaultValue: '0' }) delay: number,
    @ParameterType(HttpSession) session: HttpSession,
  ): Promise<void> {
    await setTimeout(Math.min(delay, 5000));
    session.setAttribute(`note.${name}`, new Date());
  }

  @GetMapping('/notes')
  notes(@ParameterType(HttpSession) session: HttpSession): string[] {
    return session.getAttributeNames().filter((name) => name.startsWith('note.'));
  }
}

/** A form in several steps, which ends with a flash message. */
@Controller
@RequestMapping('/order')
@SessionAttributes('order')
export class OrderController {
  @PostMapping('/start')
  @ResponseBody
  start(@ParameterType(Model) model: Model): void {
    model.addAttribute('order', new Order());
  }

  @PostMapping('/step')
  @ResponseBody
  step(@ModelAttribute({ name: 'order', type: Order }) _order: Order): void {}

  @PostMapping('/finish')
  finish(
    @ModelAttribute({ name: 'order', type: Order }) order: Order,
    @ParameterType(SessionStatus) status: SessionStatus,
    @ParameterType(RedirectAttributes) attributes: RedirectAttributes,
  ): string {
    status.setComplete();
    attributes.addFlashAttribute('notice', `Ordered ${order.describe()}`);
    return 'redirect:/order/done';
  }

  @GetMapping('/done')
  @ResponseBody
  done(@ParameterType(Model) model: Model): unknown {
    return model.getAttribute('notice') ?? 'no notice';
  }
}
