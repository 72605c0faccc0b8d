import type { HttpServletResponse } from './response';

/** Adds a request header to `Vary`, unless it is there. */
export function addVary(response: HttpServletResponse, header: string): void {
  if (response.getHeader('Vary') === undefined) return response.setHeader('Vary', header);
  const listed = response.getHeaders('Vary').flatMap((value) => value.toLowerCase().split(/\s*,\s*/));
  if (!listed.includes(header.toLowerCase())) response.addHeader('Vary', header);
}
