import { checkType, classesWithin, fieldsOf } from '../../binding/fields';
import type { FormValues } from '../../binding/form/assignments';
import { ANY, declaredType, type ResolvedType } from '../../binding/types';
import type { ConcreteClass } from '../../core/classes';
import { andThen } from '../../core/maybe-async';
import { createRecord } from '../../core/records';
import { ModelAttribute } from '../annotations/parameters';
import type { Call } from '../call';
import { badParameter, type ParameterPlan, type Site } from './parameter-plan';
import { pathVariablesOf } from './sources';
import { assertMultipartResolver, holdsFiles, uploadsOf } from './uploads';
import { objectNameOf, Validation } from './validation';

/** `@ModelAttribute`, which is also what a class without any annotation is. */
export function planFormObject(site: Site): ParameterPlan {
  const { parameter, scope } = site;
  const { name: given, binding = true, type: explicit } = parameter.getParameterAnnotation(ModelAttribute) ?? {};
  const emitted = parameter.getParameterType();
  const { hasSchema } = new Validation(site, ANY);
  const isErased = !explicit && (emitted === Object || emitted === Array || (hasSchema && emitted === undefined));
  const remedy = (): string => '@ModelAttribute({ type: OrderForm })';
  const type = isErased ? ANY : declaredType(explicit, emitted, String(parameter), remedy);
  const name = given ?? (isErased ? 'form' : objectNameOf(type));
  checkType(type);
  const fields = [...classesWithin(type)].flatMap(fieldsOf);
  if (fields.some((field) => holdsFiles(field.type))) assertMultipartResolver(site);

  const validation = new Validation(site, type);
  const parser = type.kind === 'object' ? scope.environment.conversionService.parserFor(type, []) : undefined;
  const create = (call: Call): unknown => {
    // As in Spring, `/accounts/{account}` goes through a converter to the account that it names.
    const text = parser && (pathVariablesOf(call.request)?.[name] ?? call.request.getParameter(name));
    if (text)
      return andThen(call.locale(), (locale) => andThen(parser.parse(text, locale), (found) => found ?? instantiate()));
    return instantiate();
  };
  const instantiate = (): unknown => {
    if (type.kind === 'object') return new (type.class as ConcreteClass)();
    if (hasSchema) return createRecord();
    throw badParameter(
      parameter,
      `wants the model attribute "${name}", which is not there, and it has no class to create one from.`,
    );
  };

  const argument = (call: Call): unknown => {
    const model = call.container.getDefaultModel();
    return andThen(model.containsAttribute(name) ? model.getAttribute(name) : create(call), (target) =>
      andThen(call.createBinder(call.webRequest, target, name), (binder) => {
        const bound = binding ? binder.bind(valuesOf(call), { open: hasSchema }) : undefined;
        model.addAllAttributes(binder.getBindingResult().getModel());
        return andThen(bound, () => validation.run(binder, call));
      }),
    );
  };
  return { argument, input: { name, type }, isBound: true };
}

export function isFormClass(type: ResolvedType): boolean {
  return type.kind === 'object' && fieldsOf(type.class).length > 0;
}

/** Parameters, then files, then the path variables whose names are still free. */
function valuesOf(call: Call): FormValues {
  const values = new Map<string, readonly unknown[]>(call.request.getParameterMap());
  for (const [name, files] of uploadsOf(call, false)?.getMultiFileMap() ?? []) values.set(name, files);
  for (const [name, value] of Object.entries(pathVariablesOf(call.request) ?? {}))
    if (!values.has(name)) values.set(name, [value]);
  return values;
}
