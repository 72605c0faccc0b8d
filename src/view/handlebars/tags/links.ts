import type { Call } from '../helper';
import { buildLink } from './link-builder';

/** `{{url "/books/{id}" id=7 q="a b"}}` gives `/shop/app/books/7?q=a%20b`, for a dispatcher on `/app/*`. */
export function url({ page, args, hash }: Call): string {
  return buildLink(page.linkPrefix, args[0], hash);
}

/** Like `url`, for what is outside the dispatcher: it adds only the context path. */
export function contextUrl({ page, args, hash }: Call): string {
  return buildLink(page.request.getContextPath(), args[0], hash);
}

/** As the client sees it: empty, or such as `/shop`. */
export function contextPath({ page }: Call): string {
  return page.request.getContextPath();
}
