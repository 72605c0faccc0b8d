import type { IncomingMessage } from 'node:http';
import type { Servlet } from '../servlet';
import type { Exchange } from './exchange';

// The container's own answers. They take the servlet's place at the end of the filter chain, so that they follow a
// proxy's prefix and carry the filters' headers like any other.

/** Without the slash, a browser would resolve the home page's relative links outside the application. */
const ADD_SLASH: Servlet = {
  service(request, response) {
    const query = request.getQueryString();
    response.sendRedirect(`${request.getContextPath()}/${query === undefined ? '' : `?${query}`}`);
  },
};

const UNREADABLE_FORM: Servlet = { service: (request) => request.exchange.content.assertFormIsReadable() };

/** What answers a request that must not reach a servlet of the application. */
export function standInFor({ request, incoming, content }: Exchange): Servlet | undefined {
  const { path, mapping } = request.dispatch.target;
  if ((path.decoded === '' || isBareMountPath(incoming)) && mapping!.pattern.text !== '/*') return ADD_SLASH;
  return content.formError ? UNREADABLE_FORM : undefined;
}

/** Express shows `/shop` to an application at `/shop` as `/`. */
function isBareMountPath({
  baseUrl,
  originalUrl,
}: IncomingMessage & { baseUrl?: string; originalUrl?: string }): boolean {
  return !!baseUrl && originalUrl?.split('?', 1)[0] === baseUrl;
}
