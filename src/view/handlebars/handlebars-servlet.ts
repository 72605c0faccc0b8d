import type { MaybePromise } from '../../core/maybe-async';
import { createRecord } from '../../core/records';
import { HttpStatus } from '../../http/http-status';
import type { HttpServletRequest } from '../../servlet/request';
import { DispatcherType } from '../../servlet/request-dispatcher';
import type { HttpServletResponse } from '../../servlet/response';
import { Servlet } from '../../servlet/servlet';
import type { ServletContext } from '../../servlet/servlet-context';
import { joinDispatcher } from './dispatcher-link';
import { enginesOf, HandlebarsEngine } from './engine';
import { HandlebarsView } from './handlebars-view';

/**
 * Renders the template that a forward, an include or an error page leads to, with the request's attributes as its
 * model. A template among the views of a `HandlebarsViewResolver` gets that one's layout, partials and helpers.
 */
export class HandlebarsServlet extends Servlet {
  private standardEngine: HandlebarsEngine | undefined;

  service(request: HttpServletRequest, response: HttpServletResponse): MaybePromise<void> {
    if (request.getDispatcherType() === DispatcherType.REQUEST) return response.sendError(HttpStatus.NOT_FOUND);
    const path = request.dispatch.target.path.decoded;
    const engines = enginesOf(request.getServletContext());
    const owner = engines.find(({ settings }) => path.startsWith(settings.prefix));
    const engine = owner ?? engines[0] ?? (this.standardEngine ??= createEngine(request.getServletContext()));
    joinDispatcher(request, engine.settings.context);
    const view = new HandlebarsView(engine, owner?.settings.layout);
    view.setUrl(path);
    const model = createRecord<unknown>();
    for (const name of request.getAttributeNames()) model[name] = request.getAttribute(name);
    return view.render(model, request, response);
  }
}

function createEngine(servletContext: ServletContext): HandlebarsEngine {
  return new HandlebarsEngine(servletContext, {
    prefix: '/WEB-INF/views/',
    suffix: '.hbs',
    layout: undefined,
    partials: '/WEB-INF/views/partials/',
    helpers: new Map(),
    cache: !servletContext.development,
    context: undefined,
  });
}
