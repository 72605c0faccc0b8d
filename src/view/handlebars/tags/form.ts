import { keepLocal } from '../../local-url';
import type { Call } from '../helper';
import type { Page } from '../page';
import { display, SafeString } from '../values';
import { type BoundForm, locate, noFormObject, resultOf } from './bound-field';
import { element, passedAttributes, startTag } from './html';
import { buildLink } from './link-builder';

const BROWSER_METHODS = ['get', 'post', 'dialog'];

/** `{{#form "book" method="put"}}…{{/form}}` binds the fields inside it to the model's `book`. */
export function form({ page, args, hash, block }: Call): SafeString | undefined {
  if (!block) return undefined;
  const { modelAttribute, method: verb, methodParam, action, servletRelativeAction, idPrefix, ...passed } = hash;
  const named = args[0] ?? modelAttribute;
  if (args.length > 0 && typeof named !== 'string') throw new TypeError('Put the name in quotes: {{#form "book"}}.');
  const objectName = display(named ?? 'command');
  if (named !== undefined && !resultOf(page, objectName)) noFormObject(objectName);

  const method = display(verb ?? 'post').toLowerCase();
  const isNative = BROWSER_METHODS.includes(method);
  const own = {
    id: named === undefined ? undefined : display(idPrefix) + objectName,
    action: actionOf(page, action, servletRelativeAction),
    method: isNative ? method : 'post',
  };
  const override = isNative
    ? ''
    : startTag('input', { type: 'hidden', name: methodParam ?? '_method', value: method.toUpperCase() });
  const content = within(page, { objectName, nestedPath: '', idPrefix: display(idPrefix) }, block);
  return element('form', { ...own, ...passedAttributes(passed) }, override + content);
}

/** Inside `{{#nestedPath "address"}}`, `"city"` means `address.city`. */
export function nestedPath(call: Call): SafeString {
  if (!call.block) throw new TypeError('Write {{#nestedPath "address"}}…{{/nestedPath}}.');
  return new SafeString(within(call.page, locate(call), call.block));
}

function within(page: Page, bound: BoundForm, block: () => string): string {
  const outer = page.form;
  page.form = bound;
  const html = block();
  page.form = outer;
  return html;
}

/** By default, the URL that the client asked for, whatever has been forwarded since. */
function actionOf(page: Page, action: unknown, servletRelativeAction: unknown): string {
  if (action != null) return buildLink('', action, {});
  if (servletRelativeAction != null) return buildLink(page.linkPrefix, servletRelativeAction, {});
  const { request } = page.request.exchange;
  const query = request.getQueryString();
  return keepLocal(request.getRequestURI()) + (query ? `?${query}` : '');
}
