import {
  Controller,
  GetMapping,
  type HandlerMethodReturnValueHandler,
  HttpServletRequest,
  HttpServletResponse,
  HttpStatus,
  type MethodParameter,
  Model,
  ModelAndView,
  type ModelAndViewContainer,
  ModelAttribute,
  PathVariable,
  PostMapping,
  RedirectAttributes,
  RedirectView,
  RequestParam,
  ResponseBody,
  ResponseStatus,
  View,
} from 'webmvc';
import { Item, item } from './body-controller';
import { writeJson } from './json';
import { modelView } from './model-view';

class Shout {
  constructor(readonly text: string) {}
}

export class ShoutHandler implements HandlerMethodReturnValueHandler {
  supportsReturnType(type: MethodParameter): boolean {
    return type.getParameterType() === Shout;
  }

  handleReturnValue(value: Shout, _type: MethodParameter, container: ModelAndViewContainer): void {
    container.setViewName(`model/${value.text.toUpperCase()}`);
  }
}

/** Views, models, forwards and redirects. */
@Controller
export class PageController {
  @ModelAttribute('site')
  site(): string {
    return 'showcase';
  }

  @GetMapping('/order/0')
  first(): string {
    return 'model/request-mapping';
  }

  @GetMapping(['/admin', '/admin/users', '/admin/users/{id}'])
  @ResponseBody
  admin(): string {
    return 'admin';
  }

  @GetMapping('/page/name')
  name(model: Model): string {
    model.addAttribute('name', 'Ada');
    return 'hello';
  }

  @GetMapping('/page/model/{id}')
  model(@PathVariable('id') id: string, model: Model): string {
    model.addAttribute('name', `n${id}`);
    return 'model/page';
  }

  @GetMapping('/page/mav')
  mav(): ModelAndView {
    return new ModelAndView('model/mav', HttpStatus.ACCEPTED).addObject('n', 1);
  }

  @GetMapping('/page/status')
  @ResponseStatus(HttpStatus.CREATED)
  status(): string {
    return 'model/status';
  }

  @GetMapping(['/page/void', '/page/void.html'])
  implicit(model: Model): void {
    model.addAttribute('name', 'implicit');
  }

  @GetMapping('/model/object')
  object(): Item {
    return item('pen', 2);
  }

  @GetMapping('/page/bean')
  bean(): string {
    return 'reportView';
  }

  @GetMapping('/page/view')
  view(): View {
    return modelView('an instance');
  }

  @GetMapping('/page/shout')
  shout(): Shout {
    return new Shout('loud');
  }

  @GetMapping('/page/direct')
  direct(response: HttpServletResponse): void {
    writeJson(response, { by: 'hand' });
  }

  @GetMapping('/page/forward')
  forward(): string {
    return 'forward:/app/args/all?v=inner';
  }

  @GetMapping('/page/forward-static')
  forwardStatic(): string {
    return 'forward:/app/assets/css/site.css';
  }

  @GetMapping('/page/forward-admin')
  forwardAdmin(): string {
    return 'forward:/app/admin/users';
  }

  @GetMapping('/page/include')
  async include(request: HttpServletRequest, response: HttpServletResponse): Promise<void> {
    response.setContentType('text/plain');
    response.getWriter().write('[');
    await request.getRequestDispatcher('/app/page/fragment').include(request, response);
    response.getWriter().write(`] leaked=${request.getAttribute('inner') !== undefined}`);
  }

  @GetMapping('/page/fragment')
  fragment(request: HttpServletRequest, response: HttpServletResponse): void {
    request.setAttribute('inner', 'set');
    response.setStatus(202);
    response.getWriter().write('fragment');
  }

  @GetMapping('/page/redirect')
  redirect(model: Model): string {
    model.addAttribute('private', 'x');
    return 'redirect:/app/there';
  }

  @GetMapping('/page/redirect-relative')
  relative(): string {
    return 'redirect:sibling?x=1#top';
  }

  @GetMapping('/page/redirect-away')
  away(): string {
    return 'redirect:https://example.org/a';
  }

  @GetMapping('/page/redirect/{id}')
  template(@PathVariable('id') _id: string, @RequestParam('q') q: string, attributes: RedirectAttributes): string {
    attributes.addAttribute('q', q);
    return 'redirect:/app/items/{id}#end';
  }

  @PostMapping('/page/see-other')
  seeOther(): View {
    const view = new RedirectView('/done', true);
    view.setStatusCode(HttpStatus.SEE_OTHER);
    return view;
  }
}
