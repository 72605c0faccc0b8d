import {
  Controller,
  GetMapping,
  type HandlerInterceptor,
  HttpServletRequest,
  type HttpServletResponse,
  Integer,
  type ModelAndView,
  RequestMapping,
  RequestParam,
  ResponseBody,
  View,
} from 'webmvc';
import { Expired } from './error-controller';

const RUNS = new Map<string | undefined, string[]>();

function log(request: HttpServletRequest, step: string): void {
  const run = request.getHeader('X-Run');
  RUNS.set(run, [...(RUNS.get(run) ?? []), step]);
}

export class Recorder implements HandlerInterceptor {
  constructor(private readonly name: string) {}

  preHandle(request: HttpServletRequest, response: HttpServletResponse): boolean {
    log(request, `${this.name}.pre`);
    if (this.name === request.getParameter('throwPre')) throw new Error('pre');
    if (this.name !== request.getParameter('stop')) return true;
    response.setStatus(403);
    return false;
  }

  postHandle(request: HttpServletRequest, _response: HttpServletResponse, _handler: object, mav?: ModelAndView): void {
    log(request, `${this.name}.post${mav ? ':view' : ''}`);
    if (this.name === request.getParameter('throwPost')) throw new Error('post');
    mav?.addObject('lastPost', this.name);
  }

  afterCompletion(request: HttpServletRequest, _response: HttpServletResponse, _handler: object, error?: Error): void {
    log(request, `${this.name}.after${error ? ':error' : ''}`);
    if (this.name === request.getParameter('throwAfter')) throw new Error('after');
  }
}

/** The order of interceptor callbacks. A request's steps are kept under its X-Run header until /chain/log collects them. */
@Controller
@RequestMapping('/chain')
export class ChainController {
  @GetMapping(['/view', '/skip-b', '/ordered'])
  view(request: HttpServletRequest): string {
    log(request, 'handler');
    return 'model/chain';
  }

  @GetMapping('/body')
  @ResponseBody
  body(request: HttpServletRequest): string {
    log(request, 'handler');
    return 'body';
  }

  @GetMapping('/handled')
  handled(request: HttpServletRequest): string {
    log(request, 'handler');
    throw new Expired();
  }

  @GetMapping('/unhandled')
  unhandled(request: HttpServletRequest): string {
    log(request, 'handler');
    throw new Error('unhandled');
  }

  @GetMapping('/bad-argument')
  badArgument(@RequestParam({ name: 'n', type: Integer }) _n: number): string {
    return 'model/chain';
  }

  @GetMapping('/bad-view')
  badView(): View {
    return {
      render() {
        throw new Error('render');
      },
    };
  }

  @GetMapping('/forward')
  forward(): string {
    return 'forward:/app/chain/view';
  }

  @GetMapping('/log')
  @ResponseBody
  steps(request: HttpServletRequest): object {
    const steps = RUNS.get(request.getHeader('X-Run'));
    RUNS.delete(request.getHeader('X-Run'));
    return { steps };
  }
}
