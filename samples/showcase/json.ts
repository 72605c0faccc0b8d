import type { HttpServletResponse } from 'webmvc';

export function writeJson(response: HttpServletResponse, value: unknown): void {
  response.setContentType('application/json;charset=UTF-8');
  response.getWriter().write(JSON.stringify(value));
}
