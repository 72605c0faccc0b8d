import { andThen, firstAnswer, type MaybePromise } from '../core/maybe-async';
import { evaluatePreconditions } from '../http/conditional';
import { HttpStatus } from '../http/http-status';
import { toUrlPath } from '../http/uri-encoding';
import { HttpServlet } from '../servlet/http-servlet';
import type { HttpServletRequest } from '../servlet/request';
import type { HttpServletResponse } from '../servlet/response';
import { assertNoUnresolvedView } from '../spi/unresolved-view';
import { FileCache } from './file-cache';
import { findFile, type Found, isPrivatePath } from './find-file';
import { isPlainGet, sendFile, withFile } from './send-file';
import { StaticFile } from './static-file';
import { showWelcomeFile } from './welcome-file';

/** As in Tomcat, a form may be posted to a static page. */
const METHODS = ['GET', 'HEAD', 'POST', 'OPTIONS'];
const NEVER_ALLOWED = ['PUT', 'DELETE'];
const OTHER_UNIT = /^(?!bytes=)[\w-]+=/;

/** Serves the files of the web root. Every application has one, named `default`. */
export class DefaultServlet extends HttpServlet {
  private readonly files = new FileCache(async (path) => {
    const root = this.getServletContext().getRealPath('/');
    return root === undefined ? undefined : findFile(root, path);
  });

  override service(request: HttpServletRequest, response: HttpServletResponse): MaybePromise<void> {
    const path = request.dispatch.target.path.decoded;
    if (isClientsPath(request)) {
      if (isPrivatePath(path)) return notFound(request, response);
      const method = request.getMethod();
      if (method === 'OPTIONS' || !METHODS.includes(method)) return this.answerOtherMethod(request, response);
    }
    if (path.endsWith('/')) return this.serveFolder(path, request, response);
    return andThen(this.files.get(path.slice(1)), (found) => {
      if (found instanceof StaticFile) return withFile(found, () => serveFile(found, request, response));
      if (!found) return notFound(request, response);
      return isClientsPath(request)
        ? redirectToFolder(path, request, response)
        : this.serveFolder(`${path}/`, request, response);
    });
  }

  /** @internal Whether a client's GET would lead to a file, or be redirected to a folder. */
  async hasFileFor(request: HttpServletRequest): Promise<boolean> {
    const path = request.dispatch.target.path.decoded;
    if (isPrivatePath(path)) return false;
    const found = await this.files.get(path.replace(/^\/|\/$/g, ''));
    if (found instanceof StaticFile) await found.close();
    if (!path.endsWith('/')) return found !== undefined;
    return found === 'folder' && (await this.findWelcomeFile(path)) !== undefined;
  }

  /** @internal The status for a method that it does not take. */
  refusalOf(method: string): number | undefined {
    if (METHODS.includes(method)) return undefined;
    return NEVER_ALLOWED.includes(method) ? HttpStatus.METHOD_NOT_ALLOWED : HttpStatus.NOT_IMPLEMENTED;
  }

  private answerOtherMethod(request: HttpServletRequest, response: HttpServletResponse): void {
    const method = request.getMethod();
    const refusal = this.refusalOf(method);
    if (refusal === HttpStatus.NOT_IMPLEMENTED) return response.sendError(refusal);
    response.setHeader('Allow', METHODS.join(', '));
    if (refusal) response.sendError(refusal, `This path does not take ${method}.`);
  }

  private serveFolder(path: string, request: HttpServletRequest, response: HttpServletResponse): MaybePromise<void> {
    const welcome = andThen(this.files.get(path.slice(1, -1)), (found) =>
      found === 'folder' ? this.findWelcomeFile(path) : andThen(found?.close(), () => undefined),
    );
    return andThen(welcome, (file) => (file ? showWelcomeFile(file, request, response) : notFound(request, response)));
  }

  /** The first that is a file, else the first that a servlet is mapped to. */
  private findWelcomeFile(folder: string): MaybePromise<string | undefined> {
    const context = this.getServletContext();
    const paths = context.getWelcomeFiles().map((name) => folder + name);
    const file = firstAnswer(paths, (path) => andThen(this.files.get(path.slice(1)), (found) => ifFile(found, path)));
    const hasOwnServlet = (path: string): boolean => {
      const kind = context.mappings.servletFor(path)?.pattern.kind;
      return kind === 'exact' || kind === 'extension';
    };
    return andThen(file, (path) => path ?? paths.find(hasOwnServlet));
  }
}

/** A dispatch by name, as from `DefaultServletHttpRequestHandler`, is a forward too, but the client chose its path. */
function isClientsPath({ dispatch, exchange }: HttpServletRequest): boolean {
  return dispatch.target === exchange.request.dispatch.target;
}

function ifFile(found: Found, path: string): MaybePromise<string | undefined> {
  return found instanceof StaticFile ? andThen(found.close(), () => path) : undefined;
}

function serveFile(file: StaticFile, request: HttpServletRequest, response: HttpServletResponse): MaybePromise<void> {
  // Spring heeds If-Match only for methods that change state; a container does so for GET as well.
  const ifMatch = (name: string): string | undefined => (name === 'if-match' ? request.getHeader(name) : undefined);
  const refusal = isPlainGet(request, response) && evaluatePreconditions('PUT', ifMatch, file.etag, undefined);
  if (refusal) return response.setStatus(refusal);
  // The same goes for `If-None-Match: *`.
  if (request.getHeader('if-none-match') === '*' && isPlainGet(request, response)) {
    response.setHeader('ETag', file.etag);
    return response.setStatus(HttpStatus.NOT_MODIFIED);
  }
  return sendFile(file, request, response, true, rangeOf(request));
}

/** Unlike Spring's resource handler, a container passes over the range of a HEAD, and one in a unit other than bytes. */
function rangeOf(request: HttpServletRequest): string | undefined {
  const range = request.getMethod() === 'GET' ? request.getHeader('range') : undefined;
  return range === undefined || OTHER_UNIT.test(range) ? undefined : range;
}

/** Built from the normalised path, which has no empty segment, so it never starts with `//`. */
function redirectToFolder(path: string, request: HttpServletRequest, response: HttpServletResponse): void {
  const query = request.getQueryString();
  response.sendRedirect(`${request.getContextPath()}${toUrlPath(path)}/${query === undefined ? '' : `?${query}`}`);
}

/** The path of a forward is the application's own business: the client is told only what it asked for. */
function notFound(request: HttpServletRequest, response: HttpServletResponse): void {
  assertNoUnresolvedView(request);
  const { exchange, dispatch } = request;
  if (!isClientsPath(request)) {
    exchange.context
      .getLogger()
      .warn({}, `${dispatch.type} to ${dispatch.target.path.decoded}, which is no file of the web root`);
  }
  response.sendError(HttpStatus.NOT_FOUND, `Nothing is served at ${exchange.request.getRequestURI()}.`);
}
