import { WebMvcError } from '../core/errors';
import { Locale } from '../core/locale';
import { andThen, type MaybePromise } from '../core/maybe-async';
import { toArray } from '../core/records';
import { HttpStatus } from '../http/http-status';
import { encodePathSegment, encodeUriVariable } from '../http/uri-encoding';
import { textOf } from '../http/uri-template';
import type { HttpServletRequest } from '../servlet/request';
import type { HttpServletResponse } from '../servlet/response';
import { HandlerMapping } from '../spi/handler-mapping';
import { RequestContextUtils } from '../spi/request-context-utils';
import { View } from '../spi/view';
import { AbstractUrlBasedView } from './abstract-view';
import { appendQuery, hasScheme, keepLocal } from './local-url';

const VARIABLE = /\{([^/{}]+)\}/g;
/** The start of a URL that has reached its path, and not yet left it. */
const IN_PATH = /^(?:[^/?#]*:\/\/[^/?#]*|(?![^/?#]*:\/\/)[^/?#]*)\/[^?#]*$/;

/** Redirects to a URL, whose `{variables}` come from the model or else from the request's path. */
export class RedirectView extends AbstractUrlBasedView {
  private statusCode: number | undefined;
  private expandUriTemplates = true;
  private propagateQueryParams = false;

  constructor(
    url?: string,
    private contextRelative = false,
    private http10Compatible = true,
    private exposeModelAttributes = true,
  ) {
    super(url);
    this.setExposePathVariables(false);
  }

  /** Whether a URL that starts with a slash gets the context path. */
  setContextRelative(contextRelative: boolean): void {
    this.contextRelative = contextRelative;
  }

  /** With `false`, the default status is 303 rather than 302. */
  setHttp10Compatible(compatible: boolean): void {
    this.http10Compatible = compatible;
  }

  /** Whether the model's simple values, and lists of them, become query parameters. */
  setExposeModelAttributes(expose: boolean): void {
    this.exposeModelAttributes = expose;
  }

  setStatusCode(status: number): void {
    this.statusCode = status;
  }

  setExpandUriTemplates(expand: boolean): void {
    this.expandUriTemplates = expand;
  }

  /** Whether the request's query goes along. */
  setPropagateQueryParams(propagate: boolean): void {
    this.propagateQueryParams = propagate;
  }

  override isRedirectView(): boolean {
    return true;
  }

  protected renderMergedOutputModel(
    model: Record<string, unknown>,
    request: HttpServletRequest,
    response: HttpServletResponse,
  ): MaybePromise<void> {
    const location = this.createTargetUrl(model, request);
    const status =
      this.statusCode ??
      request.getAttribute<number>(View.RESPONSE_STATUS_ATTRIBUTE) ??
      (this.http10Compatible ? HttpStatus.FOUND : HttpStatus.SEE_OTHER);
    const saved = RequestContextUtils.saveOutputFlashMap(location, request, response);
    return andThen(saved, () => response.sendRedirect(location, status));
  }

  protected createTargetUrl(model: Record<string, unknown>, request: HttpServletRequest): string {
    const template = this.getUrl();
    const unused = new Map(Object.entries(model));
    let url = this.expandUriTemplates ? expand(template, model, request, unused) : template;
    if (!hasScheme(template)) url = keepLocal(url);
    if (this.contextRelative && template.startsWith('/')) url = request.getContextPath() + url;
    if (this.propagateQueryParams) url = appendQuery(url, request.getQueryString());
    return this.exposeModelAttributes ? appendQuery(url, queryOf(unused)) : url;
  }
}

/** Takes the attributes that it fills in out of `unused`. No value can add a segment, a parameter or a host. */
function expand(
  template: string,
  model: Record<string, unknown>,
  request: HttpServletRequest,
  unused: Map<string, unknown>,
): string {
  return template.replace(VARIABLE, (_, name: string, offset: number) => {
    const source = Object.hasOwn(model, name)
      ? model
      : request.getAttribute<Record<string, string>>(HandlerMapping.URI_TEMPLATE_VARIABLES_ATTRIBUTE);
    const value = source && Object.hasOwn(source, name) ? source[name] : undefined;
    if (value == null) {
      throw new WebMvcError(
        'WEBMVC_MISSING_URI_VARIABLE',
        `The redirect to "${template}" has no value for {${name}}. Add it to the RedirectAttributes.`,
      );
    }
    unused.delete(name);
    return (IN_PATH.test(template.slice(0, offset)) ? encodePathSegment : encodeUriVariable)(textOf(value));
  });
}

function queryOf(attributes: Map<string, unknown>): string {
  const query = new URLSearchParams();
  for (const [name, attribute] of attributes) {
    const values = attribute instanceof Set ? [...attribute] : toArray(attribute);
    if (values.every(isSimpleValue)) for (const value of values) query.append(name, textOf(value));
  }
  return query.toString();
}

function isSimpleValue(value: unknown): boolean {
  if (typeof value === 'object') return value instanceof Date || value instanceof URL || value instanceof Locale;
  return ['string', 'number', 'boolean', 'bigint'].includes(typeof value);
}
