import type { HttpServletRequest } from '../servlet/request';
import { HandlerMapping } from '../spi/handler-mapping';
import { ModelAndView } from '../spi/model-and-view';
import { RequestContextUtils } from '../spi/request-context-utils';
import { AbstractController } from './controllers';
import { NoHandlerFoundException } from './errors/no-handler-found-exception';

/** The client chooses the name, so it has no `redirect:`, and no segment that could climb out of a folder. */
const PLAIN_SEGMENT = /^[^.%;?#:\\\p{Cc}][^%;?#:\\\p{Cc}]*$/u;

/** Names the view after what the wildcards of its pattern match: under `/help/**`, `/help/a/b.html` gives `a/b`. */
export class UrlFilenameViewController extends AbstractController {
  private prefix = '';
  private suffix = '';

  setPrefix(prefix: string): void {
    this.prefix = prefix;
  }

  setSuffix(suffix: string): void {
    this.suffix = suffix;
  }

  protected handleRequestInternal(request: HttpServletRequest): ModelAndView {
    const within = request.getAttribute<string>(HandlerMapping.PATH_WITHIN_HANDLER_MAPPING_ATTRIBUTE);
    const stem = (within || request.getLookupPath().decoded).replace(/^\//, '').replace(/\.[^./]*$/, '');
    if (!stem.split('/').every((segment) => PLAIN_SEGMENT.test(segment)))
      throw new NoHandlerFoundException(request.getMethod(), request.getRequestURI());
    return new ModelAndView(this.prefix + stem + this.suffix, RequestContextUtils.getInputFlashMap(request));
  }
}
