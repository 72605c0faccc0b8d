import { WebMvcError } from '../core/errors';
import type { Locale } from '../core/locale';
import { andThen, firstAnswer, type MaybePromise } from '../core/maybe-async';
import type { HttpServletRequest } from '../servlet/request';
import type { HttpServletResponse } from '../servlet/response';
import type { ModelAndView } from '../spi/model-and-view';
import { View } from '../spi/view';
import type { Strategies } from './strategies';

/** Resolves the view in the request's locale, and lets it write the response. */
export function render(
  modelAndView: ModelAndView,
  strategies: Strategies,
  request: HttpServletRequest,
  response: HttpServletResponse,
): MaybePromise<void> {
  return andThen(strategies.localeResolver.resolveLocale(request), (locale) => {
    response.setLocale(locale);
    return andThen(modelAndView.getView() ?? resolveView(modelAndView.getViewName(), locale, strategies), (view) => {
      const status = modelAndView.getStatus();
      if (status !== undefined) {
        request.setAttribute(View.RESPONSE_STATUS_ATTRIBUTE, status);
        response.setStatus(status);
      }
      return view.render(modelAndView.getModel(), request, response);
    });
  });
}

function resolveView(name: string | undefined, locale: Locale, { viewResolvers }: Strategies): MaybePromise<View> {
  if (name === undefined)
    throw new WebMvcError('WEBMVC_VIEW_NOT_FOUND', 'The handler named no view, and none follows from the path.');
  const found = firstAnswer(viewResolvers, (resolver) => resolver.resolveViewName(name, locale));
  return andThen(found, (view) => {
    if (view) return view;
    const places = viewResolvers.flatMap((resolver) => resolver.describeLookup?.(name) || []);
    throw new WebMvcError(
      'WEBMVC_VIEW_NOT_FOUND',
      `There is no view "${name}".${places.length > 0 ? ` Looked for: ${places.join(', ')}.` : ''} ` +
        'If the handler meant it as the body, add @ResponseBody.',
    );
  });
}
