import { BindingResult } from '../../binding/validation/errors';
import type { ObjectError } from '../../binding/validation/object-error';
import type { ModelAndView } from '../../spi/model-and-view';
import { Mismatch } from '../failure';
import { showError } from '../print';
import type { MvcResult, ResultMatcher } from '../result';
import { check, ensure, type Expected, type ExpectedData, expecting } from './expected';

const { MODEL_KEY_PREFIX } = BindingResult;

/** What `view()` offers. */
export class ViewResultMatchers {
  name(name: Expected<string>): ResultMatcher {
    return expecting('View name', (result) => modelAndViewOf(result).getViewName(), name);
  }
}

/** Expectations on the view that was chosen. */
export function view(): ViewResultMatchers {
  return new ViewResultMatchers();
}

/** What `model()` offers. */
export class ModelResultMatchers {
  attribute(name: string, value: ExpectedData): ResultMatcher {
    return expecting(`Model attribute ${name}`, (result) => modelOf(result)[name], value);
  }

  attributeExists(...names: string[]): ResultMatcher {
    return each(names, (result, name) => {
      const value = modelOf(result)[name];
      ensure(value != null, `Model attribute ${name}`, 'a value', value);
    });
  }

  attributeDoesNotExist(...names: string[]): ResultMatcher {
    return each(names, (result, name) =>
      check(`Model attribute ${name}`, modelOf(result)[name] ?? undefined, undefined),
    );
  }

  /** Binding results do not count. */
  size(size: number): ResultMatcher {
    const namesOf = (result: MvcResult): string[] => Object.keys(modelOf(result));
    return expecting('Model size', (result) => namesOf(result).filter((name) => !isResultKey(name)).length, size);
  }

  hasErrors(): ResultMatcher {
    return (result) => countErrors('the model', allErrorsOf(result), 'some');
  }

  hasNoErrors(): ResultMatcher {
    return this.errorCount(0);
  }

  errorCount(count: number): ResultMatcher {
    return (result) => countErrors('the model', allErrorsOf(result), count);
  }

  attributeHasErrors(...names: string[]): ResultMatcher {
    return each(names, (result, name) => countErrors(name, bindingOf(result, name).getAllErrors(), 'some'));
  }

  attributeHasNoErrors(...names: string[]): ResultMatcher {
    return each(names, (result, name) => countErrors(name, bindingOf(result, name).getAllErrors(), 0));
  }

  attributeErrorCount(name: string, count: number): ResultMatcher {
    return (result) => countErrors(name, bindingOf(result, name).getAllErrors(), count);
  }

  attributeHasFieldErrors(name: string, ...fields: string[]): ResultMatcher {
    return each(fields.length > 0 ? fields : ['*'], (result, field) =>
      countErrors(`${name}.${field}`, bindingOf(result, name).getFieldErrors(field), 'some'),
    );
  }

  /** The code of the field's first error, such as `NotBlank` or `typeMismatch`. */
  attributeHasFieldErrorCode(name: string, field: string, code: Expected<string>): ResultMatcher {
    const codeOf = (result: MvcResult): unknown => bindingOf(result, name).getFieldError(field)?.getCode();
    return expecting(`Error code of ${name}.${field}`, codeOf, code);
  }
}

/** Expectations on the model, and the errors of its form objects. */
export function model(): ModelResultMatchers {
  return new ModelResultMatchers();
}

/** A matcher that runs the test for every name. */
export function each(names: readonly string[], test: (result: MvcResult, name: string) => void): ResultMatcher {
  return (result) => names.forEach((name) => test(result, name));
}

function modelAndViewOf(result: MvcResult): ModelAndView {
  const modelAndView = result.getModelAndView();
  if (modelAndView) return modelAndView;
  throw new Mismatch('There is no model and view: no handler ran, or it failed, or it wrote the response itself.');
}

function modelOf(result: MvcResult): Record<string, unknown> {
  return modelAndViewOf(result).getModel();
}

function isResultKey(name: string): boolean {
  return name.startsWith(MODEL_KEY_PREFIX);
}

function allErrorsOf(result: MvcResult): ObjectError[] {
  return Object.values(modelOf(result)).flatMap((value) =>
    value instanceof BindingResult ? value.getAllErrors() : [],
  );
}

function bindingOf(result: MvcResult, name: string): BindingResult {
  const binding = modelOf(result)[MODEL_KEY_PREFIX + name];
  if (binding instanceof BindingResult) return binding;
  const known = Object.keys(modelOf(result)).filter(isResultKey);
  const names = known.map((key) => key.slice(MODEL_KEY_PREFIX.length)).join(', ');
  throw new Mismatch(`The model has no form object named ${name}. It has: ${names || 'none'}.`);
}

function countErrors(what: string, errors: readonly ObjectError[], count: number | 'some'): void {
  const holds = count === 'some' ? errors.length > 0 : errors.length === count;
  ensure(holds, `Errors of ${what}`, String(count), errors.length > 0 ? errors.map(showError) : undefined);
}
