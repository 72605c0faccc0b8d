import {
  BindingResult,
  Controller,
  Field,
  GetMapping,
  HttpServletRequest,
  ModelAttribute,
  NotBlank,
  NotEmpty,
  PostMapping,
  RedirectAttributes,
  Valid,
} from 'webmvc';
import { DEMO_ACCOUNT } from '../services/sample-data';
import { StaffAccounts } from '../services/staff-accounts';
import { Notice } from './notice';
import { STAFF } from './staff-interceptor';

/** Only a page of the staff's own can follow a sign-in, so no link can use it to lead to another site. */
const STAFF_PAGE = /^\/staff(\/\w+)+$/;

class Credentials {
  @NotBlank username!: string;
  @NotEmpty password!: string;
  /** The page that asked for the sign-in. */
  @Field next: string = '';
}

@Controller
export class SignInController {
  constructor(private readonly accounts: StaffAccounts) {}

  @ModelAttribute('demo')
  demoAccount(): object {
    return DEMO_ACCOUNT;
  }

  @GetMapping('/sign-in')
  form(_credentials: Credentials): string {
    return 'staff/sign-in';
  }

  @PostMapping('/sign-in')
  async signIn(
    @Valid { username, password, next }: Credentials,
    result: BindingResult,
    request: HttpServletRequest,
    redirect: RedirectAttributes,
  ): Promise<string> {
    if (!result.hasErrors() && !(await this.accounts.authenticate(username, password))) result.reject('signIn.failed');
    if (result.hasErrors()) return 'staff/sign-in';
    request.getSession().setAttribute(STAFF, username);
    request.changeSessionId(); // Whoever knew the old id gains nothing by it.
    redirect.addFlashAttribute(Notice.success('signIn.done', username));
    return `redirect:${STAFF_PAGE.test(next) ? next : '/books'}`;
  }

  @PostMapping('/sign-out')
  signOut(request: HttpServletRequest): string {
    request.getSession(false)?.invalidate();
    return 'redirect:/books';
  }
}
