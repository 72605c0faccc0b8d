import type { ObjectError } from '../../../binding/validation/object-error';
import type { Call } from '../helper';
import { escapeText, SafeString } from '../values';
import { idOf, locate, noFormObject, resultOf } from './bound-field';
import { element, elementName, passedAttributes, separatorOf } from './html';

/**
 * The messages for a field, for those that start alike (`"lines*"`), for everything (`"*"`) or, with no path, for the
 * object as a whole. As a block, it is rendered once if there are any: `{{#errors "*" as |messages|}}`.
 */
export function errors(call: Call): SafeString | undefined {
  const { page, block } = call;
  const messages = errorsOf(call).map((error) => page.messages.getMessage(error, page.locale));
  if (block) return new SafeString(messages.length > 0 ? block(messages) : call.otherwise());
  if (messages.length === 0) return undefined;
  const { objectName, nestedPath, idPrefix } = locate(call);
  const { element: name, delimiter, ...passed } = call.hash;
  // Only a field's own messages have the id that its control refers to.
  const id = nestedPath.endsWith('*') ? undefined : `${idOf(idPrefix, nestedPath || objectName)}.errors`;
  const content = messages.map(escapeText).join(separatorOf(delimiter ?? '<br>'));
  return element(elementName(name, 'span'), { id, ...passedAttributes(passed) }, content);
}

/** Whether a field has errors or, with no path, the object or any of its fields. */
export function hasErrors(call: Call): unknown {
  const { objectName, nestedPath } = locate(call);
  const found = nestedPath === '' ? resultOf(call.page, objectName)?.hasErrors() : errorsOf(call).length > 0;
  return call.block ? new SafeString(found ? call.block() : call.otherwise()) : found;
}

function errorsOf(call: Call): readonly ObjectError[] {
  const { objectName, nestedPath } = locate(call);
  const result = resultOf(call.page, objectName);
  // A bare {{errors}} may only be meant for a value that this model lacks.
  if (!result) return call.args.length === 0 && call.hash.path === undefined ? [] : noFormObject(objectName);
  if (nestedPath === '') return result.getGlobalErrors();
  return nestedPath === '*' ? result.getAllErrors() : result.getFieldErrors(nestedPath);
}
