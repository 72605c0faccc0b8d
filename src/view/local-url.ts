/** Whether a browser would read the start of the URL as a scheme. */
export function hasScheme(url: string): boolean {
  return /^[a-z][a-z\d+.-]*:/i.test(url);
}

/** The URL, spelled so that it can only lead to this server: with neither a scheme nor `//host`. */
export function keepLocal(url: string): string {
  return hasScheme(url) ? `./${url}` : url.replace(/^[/\\]{2,}/, '/');
}

/** Adds encoded parameters after those that the URL has, and before its fragment. */
export function appendQuery(url: string, query: string | undefined): string {
  if (!query) return url;
  const mark = url.indexOf('#');
  const [base, fragment] = mark < 0 ? [url, ''] : [url.slice(0, mark), url.slice(mark)];
  return `${base}${base.includes('?') ? '&' : '?'}${query}${fragment}`;
}
