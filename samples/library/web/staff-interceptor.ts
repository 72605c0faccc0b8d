import type { HandlerInterceptor, HttpServletRequest, HttpServletResponse } from 'webmvc';

/** The session attribute with the name of whoever is signed in. */
export const STAFF = 'staff';

/** Sends everyone but staff to the sign-in page. */
export class StaffInterceptor implements HandlerInterceptor {
  preHandle(request: HttpServletRequest, response: HttpServletResponse): boolean {
    if (request.getSession(false)?.getAttribute(STAFF)) {
      // After signing out, the back button must not bring members' details back.
      response.setHeader('Cache-Control', 'no-store');
      return true;
    }
    const query = request.getMethod() === 'GET' ? `?next=${encodeURIComponent(request.getServletPath())}` : '';
    response.sendRedirect(`${request.getContextPath()}/sign-in${query}`);
    return false;
  }
}
