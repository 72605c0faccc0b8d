import { checkType, classesWithin, fieldsOf } from '../../binding/fields';
import type { FormValues } from '../../binding/form/assignments';
import { ANY, declaredType, type ResolvedType } from '../../binding/types';
import { findAnnotation, membersWith } from '../../core/annotation';
import type { ConcreteClass } from '../../core/classes';
import { isSubtype } from '../../core/contract';
import { andThen } from '../../core/maybe-async';
import { createRecord, toArray } from '../../core/records';
import { HandlerMethod } from '../../spi/handler-method';
import { ControllerAdvice, SessionAttributes } from '../annotations/controllers';
import { ModelAttribute } from '../annotations/parameters';
import type { Call } from '../call';
import { attributeNameOf, isModelMethod } from '../model-methods';
import { badParameter, type ParameterPlan, type Site } from './parameter-plan';
import { pathVariablesOf } from './sources';
import { assertMultipartResolver, holdsFiles, uploadsOf } from './uploads';
import { objectNameOf, Validation, warnIfUnvalidated } from './validation';

/** `@ModelAttribute`, which is also what a class without any annotation is. */
export function planFormObject(site: Site): ParameterPlan {
  const { parameter } = site;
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
  const create = planCreation(site, type, name, hasSchema);
  if (binding && !hasSchema) assertUseful(site, type, name);
  if (binding) warnIfUnvalidated(site, type, name);

  const argument = (call: Call): unknown => {
    const { container } = call;
    const model = container.getDefaultModel();
    return andThen(model.containsAttribute(name) ? model.getAttribute(name) : create(call), (target) =>
      andThen(call.createBinder(call.webRequest, target, name), (binder) => {
        const binds = binding && !container.isBindingDisabled(name);
        const bound = binds ? binder.bind(valuesOf(call), { open: hasSchema }) : undefined;
        return andThen(bound, () =>
          andThen(validation.run(binder, call), (validated) => {
            model.addAllAttributes(binder.getBindingResult().getModel());
            return validated;
          }),
        );
      }),
    );
  };
  return { argument, input: { name, type }, isBound: true };
}

/** For when the model has no such attribute. As in Spring, `/accounts/{account}` gives the account that it names. */
function planCreation(
  { parameter, scope }: Site,
  type: ResolvedType,
  name: string,
  hasSchema: boolean,
): (call: Call) => unknown {
  const parser = type === ANY ? undefined : scope.environment.conversionService.parserFor(type, []);
  const instantiate = (): unknown => {
    if (type.kind === 'object') return new (type.class as ConcreteClass)();
    if (type.kind === 'string') return '';
    if (hasSchema) return createRecord();
    throw badParameter(
      parameter,
      `wants the model attribute "${name}", which is not there, and it has no class to create one from.`,
    );
  };
  return (call) => {
    const text = parser && (pathVariablesOf(call.request)?.[name] ?? call.request.getParameter(name));
    if (!text) return instantiate();
    return andThen(call.locale(), (locale) => andThen(parser.parse(text, locale), (found) => found ?? instantiate()));
  };
}

/** Fields that someone forgot to declare would otherwise arrive empty, without a word. */
function assertUseful(site: Site, type: ResolvedType, name: string): void {
  const { parameter, scope } = site;
  const isEmptyClass =
    type.kind === 'object' && !isFormClass(type) && !scope.environment.conversionService.parserFor(type, []);
  if (!(isEmptyClass || type === ANY) || maySupply(site, type, name)) return;
  const problem = isEmptyClass
    ? `is a ${type.class.name}, which declares no fields to bind. Mark them with @Field()`
    : 'has an erased type, so it has no fields to bind. Name its class, as in @ModelAttribute({ type: OrderForm })';
  throw badParameter(
    parameter,
    `${problem}. If "${name}" comes from a flash attribute, write @ModelAttribute({ name: '${name}', binding: false }).`,
  );
}

/** Whether the session or a `@ModelAttribute` method could put the attribute into the model. */
function maySupply({ parameter, scope }: Site, type: ResolvedType, name: string): boolean {
  const owner = parameter.getContainingClass();
  // Advice may count on what its controllers supply.
  if (findAnnotation(ControllerAdvice, owner)) return true;
  const { names, types } = findAnnotation(SessionAttributes, owner) ?? {};
  if (toArray(names).includes(name) || toArray(types).some((kept) => type === ANY || isSubtype(type.class, kept)))
    return true;
  return [
    ...scope.advice.flatMap((advice) => advice.methodsWith(ModelAttribute)),
    ...membersWith(ModelAttribute, owner).map((method) => HandlerMethod.ofClass(owner, method)),
  ].some((method) => isModelMethod(method) && (attributeNameOf(method) ?? name) === name);
}

/** Whether it has declared fields, which a request can fill. */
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
