import { ConversionService } from '../../../binding/conversion/conversion-service';
import { fieldsOf } from '../../../binding/fields';
import { effectiveClass, parsePath, printPath, type Property, readPath } from '../../../binding/property-path';
import { ANY } from '../../../binding/types';
import { BeanPropertyBindingResult } from '../../../binding/validation/bean-property-binding-result';
import { BindingResult } from '../../../binding/validation/errors';
import type { FieldError } from '../../../binding/validation/object-error';
import { toArray } from '../../../core/records';
import type { Call, Hash } from '../helper';
import type { Page } from '../page';
import { display, lookupProperty } from '../values';
import { passedAttributes } from './html';

const CONVERSION_SERVICE = 'mvcConversionService';

/** The object that the fields inside a `form` or a `nestedPath` belong to. */
export interface BoundForm {
  readonly objectName: string;
  readonly nestedPath: string;
  readonly idPrefix: string;
}

/** One field of a form object, with what the user typed into it and what is wrong with that. */
export class BoundField {
  readonly id: string;
  readonly property: Property;
  readonly errors: readonly FieldError[];

  constructor(
    private readonly result: BindingResult,
    /** The whole path, such as `lines[0].sku`. */
    readonly name: string,
    idPrefix: string,
  ) {
    assertExists(result.getTarget(), name);
    this.id = idOf(idPrefix, name);
    this.property = readPath(result.getTarget(), name);
    this.errors = result.getFieldErrors(name);
  }

  /** What was sent, if it could not be converted. */
  get rejected(): unknown[] | undefined {
    const failure = this.errors.find((error) => error.isBindingFailure());
    return failure && toArray(failure.getRejectedValue());
  }

  /** The rejected text, or else the value as the field's formatter prints it. */
  get text(): string {
    return display(this.result.getFieldValue(this.name));
  }

  /** Prints a value of the field's type, or one of its elements. */
  print(value: unknown): string {
    return display(this.result.formatFieldValue(this.name, value));
  }

  /** The attributes of a control for this field: its own, those that the template passed, and those for errors. */
  attributes(own: Hash, passed: Hash): Hash {
    const invalid = this.errors.length > 0;
    const attributes: Hash = { id: this.id, name: this.name, ...own, ...passedAttributes(passed, invalid) };
    if (!invalid) return attributes;
    const describedBy = `${display(passed['aria-describedby'])} ${this.id}.errors`.trim();
    return { ...attributes, 'aria-invalid': true, 'aria-describedby': describedBy };
  }
}

/** The field that a helper's arguments name. */
export function fieldOf(call: Call): BoundField {
  const { objectName, nestedPath, idPrefix } = locate(call);
  if (nestedPath === '') throw new TypeError('Name the field, as in {{input "title"}}.');
  return new BoundField(resultOf(call.page, objectName) ?? noFormObject(objectName), nestedPath, idPrefix);
}

/** Where a helper's arguments lead: `"lines" 0 "sku"` is `lines[0].sku`. Outside a form, the path starts with the object. */
export function locate({ page, args, hash }: Call): BoundForm {
  const parts = hash.path === undefined ? args : [hash.path];
  const path = parts.reduce<string>(extend, page.form?.nestedPath ?? '');
  if (page.form) return { ...page.form, nestedPath: path };
  const [objectName = '', ...rest] = path.split('.');
  return { objectName, nestedPath: rest.join('.'), idPrefix: '' };
}

/** The errors that binding left in the model or, if there are none, a result that only prints the object. */
export function resultOf(page: Page, objectName: string): BindingResult | undefined {
  const target = lookupProperty(page.model, objectName);
  const bound = page.model[BindingResult.MODEL_KEY_PREFIX + objectName];
  const isCurrent =
    bound instanceof BindingResult && (target == null || bound.hasErrors() || bound.getTarget() === target);
  if (isCurrent) return bound;
  if (target == null) return undefined;
  const { context } = page;
  const conversionService = context?.containsBean(CONVERSION_SERVICE)
    ? context.getBean(CONVERSION_SERVICE, ConversionService)
    : undefined;
  return new BeanPropertyBindingResult(target, objectName, { conversionService, locale: () => page.locale });
}

/** Fails for a form whose object is not in the model. */
export function noFormObject(objectName: string): never {
  throw new TypeError(
    `The model has no form object "${objectName}". Add it in the handler, and name it: {{#form "name"}}…{{/form}}.`,
  );
}

/** As in Spring, `lines[0].sku` gives `lines0.sku`. */
export function idOf(prefix: string, path: string): string {
  return prefix + path.replace(/[[\]'"*]/g, '').replace(/\s/g, '-');
}

function extend(path: string, part: unknown): string {
  if (typeof part === 'number') return `${path}[${part}]`;
  if (typeof part !== 'string') throw new TypeError('A field is named by text. Put its name in quotes: "title".');
  return path === '' || part === '' || part.startsWith('[') ? path + part : `${path}.${part}`;
}

/** An input for a misspelt field would look right, and lose what is typed into it. */
function assertExists(target: unknown, path: string): void {
  const steps = parsePath(path);
  if (!steps) throw new TypeError(`"${path}" is not the path of a field.`);
  for (const [index, { key, bracketed }] of steps.entries()) {
    const { value: owner, type } =
      index === 0 ? { value: target, type: ANY } : readPath(target, printPath(steps.slice(0, index)));
    const ownerClass = effectiveClass(owner, type);
    const names = bracketed ? [] : fieldsOf(ownerClass).map(({ name }) => name);
    if (names.length === 0 || names.includes(key) || key in Object(owner ?? ownerClass.prototype)) continue;
    throw new TypeError(`${ownerClass.name} has no field "${key}". It has: ${names.join(', ')}.`);
  }
}
