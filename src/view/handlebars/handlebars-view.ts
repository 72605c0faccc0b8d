import { isPromise, type MaybePromise } from '../../core/maybe-async';
import type { HttpServletRequest } from '../../servlet/request';
import { DispatcherType } from '../../servlet/request-dispatcher';
import type { HttpServletResponse } from '../../servlet/response';
import { AbstractUrlBasedView, HTML_CONTENT_TYPE } from '../abstract-view';
import type { HandlebarsEngine } from './engine';

/** Renders the template at its URL. Nothing is written unless all of it has rendered. */
export class HandlebarsView extends AbstractUrlBasedView {
  constructor(
    private readonly engine: HandlebarsEngine,
    private readonly layout: string | undefined,
  ) {
    super();
  }

  override checkResource(): boolean {
    return this.engine.files.get(this.getUrl()) !== undefined;
  }

  protected renderMergedOutputModel(
    model: Record<string, unknown>,
    request: HttpServletRequest,
    response: HttpServletResponse,
  ): MaybePromise<void> {
    // What is included is a piece of a page that has its layout already.
    const layout = request.getDispatcherType() === DispatcherType.INCLUDE ? undefined : this.layout;
    const html = this.engine.render(this.getUrl(), model, request, layout);
    return isPromise(html)
      ? html.then((text) => this.write(text, request, response))
      : this.write(html, request, response);
  }

  private write(html: string, request: HttpServletRequest, response: HttpServletResponse): void {
    this.setResponseContentType(request, response);
    if (response.getContentType() === HTML_CONTENT_TYPE) response.write(html);
    else response.getWriter().write(html);
  }
}
