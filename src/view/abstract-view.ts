import { WebMvcError } from '../core/errors';
import type { Locale } from '../core/locale';
import type { MaybePromise, Nullable } from '../core/maybe-async';
import { createRecord, entriesOf, type MapLike } from '../core/records';
import type { MediaType } from '../http/media-type';
import type { HttpServletRequest } from '../servlet/request';
import type { HttpServletResponse } from '../servlet/response';
import { View } from '../spi/view';

/** What a view sends unless it is told otherwise. */
export const HTML_CONTENT_TYPE = 'text/html;charset=UTF-8';

/** A view with a content type, whose model also has its static attributes and the handler's path variables. */
export abstract class AbstractView extends View {
  private contentType: string | undefined = HTML_CONTENT_TYPE;
  private staticAttributes: Record<string, unknown> | undefined;
  private exposePathVariables = true;

  override getContentType(): string | undefined {
    return this.contentType;
  }

  setContentType(contentType: Nullable<string>): void {
    this.contentType = contentType ?? undefined;
  }

  /** An attribute for every model, unless that has one of the same name. */
  addStaticAttribute(name: string, value: unknown): void {
    (this.staticAttributes ??= createRecord())[name] = value;
  }

  setAttributesMap(attributes: Nullable<MapLike<unknown>>): void {
    for (const [name, value] of entriesOf(attributes ?? {})) this.addStaticAttribute(name, value);
  }

  setExposePathVariables(expose: boolean): void {
    this.exposePathVariables = expose;
  }

  render(
    model: Record<string, unknown>,
    request: HttpServletRequest,
    response: HttpServletResponse,
  ): MaybePromise<void> {
    const variables = this.exposePathVariables ? request.getAttribute<object>(View.PATH_VARIABLES) : undefined;
    const extra = this.staticAttributes;
    const merged = extra || variables ? Object.assign(createRecord(), extra, variables, model) : model;
    return this.renderMergedOutputModel(merged, request, response);
  }

  /** The model may be the handler's own, so copy it before changing it. */
  protected abstract renderMergedOutputModel(
    model: Record<string, unknown>,
    request: HttpServletRequest,
    response: HttpServletResponse,
  ): MaybePromise<void>;

  /** Sets this view's content type or, if that is a range, the type that negotiation chose from it. */
  protected setResponseContentType(request: HttpServletRequest, response: HttpServletResponse): void {
    const own = this.getContentType();
    const selected = own?.includes('*') ? request.getAttribute<MediaType>(View.SELECTED_CONTENT_TYPE) : undefined;
    const type = selected?.isConcrete() ? selected.toString() : own;
    if (type) response.setContentType(type);
  }
}

/** A view of whatever is at a URL. A `UrlBasedViewResolver` makes one for each name. */
export abstract class AbstractUrlBasedView extends AbstractView {
  constructor(private url?: string) {
    super();
  }

  getUrl(): string {
    if (this.url !== undefined) return this.url;
    throw new WebMvcError('WEBMVC_VIEW_WITHOUT_URL', `A ${this.constructor.name} has no URL. Call setUrl.`);
  }

  setUrl(url: string): void {
    this.url = url;
  }

  /** With `false`, there is nothing at the URL, and the next resolver is asked. */
  checkResource?(locale: Locale): MaybePromise<boolean>;
}
