import { checkType, fieldsOf } from '../../binding/fields';
import { ANY, declaredType, type ResolvedType, resolveType, type Type } from '../../binding/types';
import { LocalValidatorFactoryBean } from '../../binding/validation/local-validator-factory-bean';
import { JsonHttpMessageConverter } from '../../converter/json-converter';
import type { Class } from '../../core/classes';
import { andThen } from '../../core/maybe-async';
import { HttpMessageNotReadableException } from '../../http/exceptions';
import { HttpEntity, RequestEntity } from '../../http/http-entity';
import { HttpMethod } from '../../http/http-method';
import type { HttpInputMessage } from '../../http/messages';
import { ServletInputMessage } from '../../servlet/http-messages';
import { type BodyAttributes, RequestBody } from '../annotations/parameters';
import { readHooksOf } from '../body-advice';
import type { Argument, Call } from '../call';
import { ServletUriComponentsBuilder } from '../servlet-uri-components-builder';
import { badParameter, type ParameterPlan, type Site } from './parameter-plan';
import { objectNameOf, Validation, warnIfUnvalidated } from './validation';

const JSON_TYPE = /^\s*application\/([^;]*\+)?json\s*(;|$)/i;

type Read = (input: HttpInputMessage | undefined, call: Call) => unknown;

/** `@RequestBody`, `HttpEntity` and `RequestEntity`. */
export function planBody(site: Site): ParameterPlan | undefined {
  const emitted = site.parameter.getParameterType();
  const attributes = site.parameter.getParameterAnnotation(RequestBody);
  if (emitted === HttpEntity || emitted === RequestEntity) return planEntity(site, attributes ?? {});
  if (!attributes) return undefined;
  const type = bodyTypeOf(site, attributes.type, emitted, remedy);
  const read = planBodyReading(site, type, attributes.required ?? true);
  const argument: Argument = (call) => read(new ServletInputMessage(call.request), call);
  return { argument, input: { name: objectNameOf(type), type }, isBound: true };
}

/** `HttpEntity<T>` hides `T`. Unless `@RequestBody` names it, JSON arrives as parsed and anything else as text. */
function planEntity(site: Site, { type, required = false }: BodyAttributes): ParameterPlan {
  const readJson = planBodyReading(site, bodyTypeOf(site, type, Object, remedy), required);
  const readOther = type ? readJson : planBodyReading(site, resolveType(String), required);
  const argument: Argument = (call) => {
    const { request } = call;
    const input = new ServletInputMessage(request);
    const read = JSON_TYPE.test(request.getContentType() ?? '') ? readJson : readOther;
    return andThen(read(input, call), (body) => {
      const url = ServletUriComponentsBuilder.fromRequest(request).toUriString();
      return new RequestEntity(body, input.getHeaders(), HttpMethod.valueOf(request.getMethod()), url);
    });
  };
  return { argument, isBound: true };
}

function planBodyReading(site: Site, type: ResolvedType, isRequired: boolean): Read {
  const missing = (): Error => new HttpMessageNotReadableException('The request has no body.');
  return planReading(site, type, objectNameOf(type), isRequired ? missing : undefined);
}

function remedy(example: string): string {
  return `@RequestBody({ type: ${example} })`;
}

/** An interface is erased to `Object`, and arrives as it was parsed. So does whatever a schema describes. */
export function bodyTypeOf(
  site: Site,
  explicit: Type | undefined,
  emitted: Class | undefined,
  remedy: (example: string) => string,
): ResolvedType {
  const { hasSchema, isAsked } = new Validation(site, ANY);
  const isAsParsed = !explicit && (emitted === Object || (hasSchema && (emitted === undefined || emitted === Array)));
  const type = isAsParsed ? ANY : declaredType(explicit, emitted, String(site.parameter), remedy);
  const { environment, binderInitializers } = site.scope;
  const onlyConstraints = environment.validator instanceof LocalValidatorFactoryBean && binderInitializers.length === 0;
  if (isAsParsed && isAsked && !hasSchema && onlyConstraints) {
    throw badParameter(
      site.parameter,
      'is an interface or a union, so @Valid finds no constraints. Use a class, or @Valid({ schema }).',
    );
  }
  checkType(type);
  if (type.kind === 'object' && fieldsOf(type.class).length === 0) assertReadable(site, type.class);
  return type;
}

/** Reads a message with the converters and advice, and validates the result. */
export function planReading(site: Site, type: ResolvedType, name: string, missing: (() => Error) | undefined): Read {
  const { reader } = site.scope.environment;
  const hooks = readHooksOf(site.scope.advice, site.parameter, type.class);
  const validation = new Validation(site, type);
  warnIfUnvalidated(site, type, name);
  const isChecked = validation.isAsked || site.hasErrorsParameter;
  return (input, call) =>
    andThen(input && reader.read(type, input, call.request.getMethod(), hooks), (body) => {
      if (body == null && missing) throw missing();
      if (!isChecked || (body == null && !site.hasErrorsParameter)) return body;
      return andThen(call.createBinder(call.webRequest, body, name), (binder) => validation.run(binder, call));
    });
}

/** JSON writes only declared fields, so a class with none needs a converter of its own. */
function assertReadable({ parameter, scope }: Site, type: Class): void {
  if (scope.environment.converters.some((each) => !(each instanceof JsonHttpMessageConverter) && each.canRead(type)))
    return;
  throw badParameter(
    parameter,
    `is a ${type.name}, which declares no fields. Mark them with @Field() or a constraint.`,
  );
}
