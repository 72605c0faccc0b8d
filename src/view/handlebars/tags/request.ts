import { inspect } from 'node:util';
import { isMessageSourceResolvable, type MessageSource } from '../../../context/message-source';
import type { Call } from '../helper';
import { display } from '../values';

/** `{{message "greeting" name}}`. For an unknown code, `text="…"` is shown instead of failing. */
export function message(call: Call): string {
  return resolve(call.page.messages, call);
}

/** A property of the request's theme, such as the path of its style sheet. */
export function theme(call: Call): string {
  const current = call.page.theme;
  if (current) return resolve(current.getMessageSource(), call);
  if (call.hash.text != null) return display(call.hash.text);
  throw new TypeError('The request has no theme. Declare a "themeSource" bean that knows its name.');
}

/** The name of the request's theme, if it has one. */
export function themeName({ page }: Call): string | undefined {
  return page.theme?.getName();
}

/** The request's language tag, for `<html lang>`. */
export function locale({ page }: Call): string {
  return page.locale.toString();
}

/** The first value of a request parameter. */
export function param({ page, args }: Call): string | undefined {
  return page.request.getParameter(display(args[0]));
}

/** `{{requestAttribute "user"}}`. */
export function requestAttribute({ page, args }: Call): unknown {
  return page.request.getAttribute(display(args[0]));
}

/** It never creates a session. */
export function sessionAttribute({ page, args }: Call): unknown {
  return page.request.getSession(false)?.getAttribute(display(args[0]));
}

/** Handlebars' own `log`, but to the application's logger. */
export function log({ page, args }: Call): void {
  page.request
    .getServletContext()
    .getLogger()
    .info({}, args.map((value) => inspect(value)).join(' '));
}

function resolve(source: MessageSource, { page, args, hash }: Call): string {
  const [code, ...values] = hash.code === undefined ? args : [hash.code, ...args];
  if (isMessageSourceResolvable(code)) return source.getMessage(code, page.locale);
  if (hash.text != null) return source.getMessage(display(code), values, null, page.locale) ?? display(hash.text);
  return source.getMessage(display(code), values, page.locale);
}
