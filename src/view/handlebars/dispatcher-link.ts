import type { ApplicationContext } from '../../context/application-context';
import type { ServletRegistration } from '../../servlet/registrations';
import type { HttpServletRequest } from '../../servlet/request';
import { DispatcherAttribute, RequestContextUtils } from '../../spi/request-context-utils';

/** What templates need of a `DispatcherServlet`, which lives in a folder that this one cannot import. */
interface Dispatcher {
  readonly strategies?: {
    readonly context: ApplicationContext;
    readonly localeResolver: unknown;
    readonly themeResolver: unknown;
    readonly themeSource: unknown;
  };
}

/** Gives a request that no dispatcher has seen, such as one for an error page, the messages and resolvers of one. */
export function joinDispatcher(request: HttpServletRequest, preferred: ApplicationContext | undefined): void {
  if (RequestContextUtils.findWebApplicationContext(request)) return;
  const all = registrationsOf(request).flatMap((registration) => strategiesOf(registration) ?? []);
  const strategies = all.find(({ context }) => context === preferred) ?? all[0];
  if (!strategies) return;
  request.setAttribute(DispatcherAttribute.CONTEXT, strategies.context);
  request.setAttribute(DispatcherAttribute.LOCALE_RESOLVER, strategies.localeResolver);
  request.setAttribute(DispatcherAttribute.THEME_RESOLVER, strategies.themeResolver);
  request.setAttribute(DispatcherAttribute.THEME_SOURCE, strategies.themeSource);
}

/** The `/app` of the request's dispatcher, if that is on `/app/*`, wherever the request has been forwarded since. */
export function dispatcherPrefix(request: HttpServletRequest): string {
  const context = RequestContextUtils.findWebApplicationContext(request);
  const isOurs = (registration: ServletRegistration): boolean =>
    context !== undefined && strategiesOf(registration)?.context === context;
  const passes = request.dispatch.history().flatMap(({ target }) => target.mapping ?? []);
  const used = passes.findLast(({ registration }) => isOurs(registration))?.pattern.text;
  const pattern = used ?? registrationsOf(request).find(isOurs)?.getMappings()[0];
  return pattern?.endsWith('/*') ? pattern.slice(0, -2) : '';
}

function registrationsOf(request: HttpServletRequest): ServletRegistration[] {
  return [...request.getServletContext().getServletRegistrations().values()];
}

function strategiesOf(registration: ServletRegistration): Dispatcher['strategies'] {
  return (registration.servlet as Dispatcher).strategies;
}
