import type { HandlebarsHelperOptions } from 'webmvc';

const CLOTH_COLOURS = 7;

/** The page's own query with one parameter changed, so that a switch of language keeps the search. */
export function queryWith(name: string, value: string, { request }: HandlebarsHelperOptions): string {
  const query = new URLSearchParams(request.getQueryString());
  query.set(name, value);
  return `?${query.toString()}`;
}

/** The class that colours a book without a cover image. */
export function cloth(id: number): string {
  return `cloth-${id % CLOTH_COLOURS}`;
}
