import {
  ApplicationContext,
  Controller,
  GetMapping,
  HttpServletRequest,
  HttpSession,
  Locale,
  PostMapping,
  RedirectAttributes,
  RequestContextUtils,
  RequestMapping,
  RequestParam,
  ResponseBody,
  SessionAttribute,
} from 'webmvc';
import { Notes } from './root-config';

export class Counter {
  count = 0;
}

/** Sessions, flash attributes, scopes, locales, themes and messages. */
@Controller
@RequestMapping('/state')
export class StateController {
  constructor(
    private readonly context: ApplicationContext,
    private readonly notes: Notes,
  ) {}

  @PostMapping('/login')
  @ResponseBody
  login(session: HttpSession, @RequestParam('user') user: string): object {
    session.setAttribute('user', user);
    return { isNew: session.isNew() };
  }

  @PostMapping('/rotate')
  @ResponseBody
  rotate(request: HttpServletRequest, session: HttpSession): object {
    return { changed: session.getId() !== request.changeSessionId() };
  }

  @PostMapping('/logout')
  @ResponseBody
  logout(session: HttpSession): void {
    session.invalidate();
  }

  @GetMapping('/me')
  @ResponseBody
  me(@SessionAttribute('user') user: string): string {
    return user;
  }

  @GetMapping('/peek')
  @ResponseBody
  peek(request: HttpServletRequest): object {
    return { hasSession: request.getSession(false) !== undefined };
  }

  @PostMapping('/save')
  save(
    @RequestParam({ name: 'id', type: String, required: false }) id: string | undefined,
    attributes: RedirectAttributes,
  ): string {
    if (id !== undefined) attributes.addAttribute('id', id);
    attributes.addFlashAttribute('notice', `saved ${id ?? 'all'}`);
    return 'redirect:/app/state/saved';
  }

  @GetMapping(['/saved', '/elsewhere'])
  saved(): string {
    return 'model/saved';
  }

  @GetMapping('/scopes')
  @ResponseBody
  scopes(): object {
    for (let i = 0; i < 2; i++) {
      this.context.getBean('requestCounter', Counter).count++;
      this.context.getBean('sessionCounter', Counter).count++;
    }
    return {
      request: this.context.getBean('requestCounter', Counter).count,
      session: this.context.getBean('sessionCounter', Counter).count,
    };
  }

  @PostMapping('/note')
  @ResponseBody
  note(@RequestParam('key') key: string, @RequestParam('text') text: string): void {
    this.notes.byKey.set(key, text);
  }

  @GetMapping('/locale')
  @ResponseBody
  locale(locale: Locale): object {
    return { locale: locale.toString() };
  }

  @GetMapping('/theme')
  @ResponseBody
  async theme(request: HttpServletRequest): Promise<object> {
    return { theme: await RequestContextUtils.getThemeResolver(request)?.resolveThemeName(request) };
  }

  @GetMapping('/message')
  @ResponseBody
  message(
    @RequestParam('code') code: string,
    @RequestParam({ name: 'arg', type: String, required: false }) arg: string | undefined,
    locale: Locale,
  ): object {
    return { text: this.context.getMessage(code, arg === undefined ? null : [arg], 'fallback', locale) };
  }
}
