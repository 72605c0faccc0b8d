import { checkType, fieldsOf } from '../../binding/fields';
import { ANY, declaredType, type ResolvedType, type Type } from '../../binding/types';
import { JsonHttpMessageConverter } from '../../converter/json-converter';
import type { Class } from '../../core/classes';
import { andThen } from '../../core/maybe-async';
import { HttpMessageNotReadableException } from '../../http/exceptions';
import { HttpEntity, RequestEntity } from '../../http/http-entity';
import { HttpMethod } from '../../http/http-method';
import type { HttpInputMessage } from '../../http/messages';
import { ServletInputMessage } from '../../servlet/http-messages';
import { readHooksOf } from '../advice';
import { RequestBody } from '../annotations/parameters';
import type { Call } from '../call';
import { ServletUriComponentsBuilder } from '../servlet-uri-components-builder';
import { badParameter, type ParameterPlan, type Site } from './parameter-plan';
import { objectNameOf, Validation } from './validation';

/** `@RequestBody`, `HttpEntity` and `RequestEntity`. */
export function planBody(site: Site): ParameterPlan | undefined {
  const emitted = site.parameter.getParameterType();
  const attributes = site.parameter.getParameterAnnotation(RequestBody);
  const isEntity = emitted === HttpEntity || emitted === RequestEntity;
  if (!attributes && !isEntity) return undefined;

  const remedy = (example: string): string => `@RequestBody({ type: ${example} })`;
  const type = bodyTypeOf(site, attributes?.type, isEntity ? Object : emitted, remedy);
  const isRequired = attributes?.required ?? !isEntity;
  const name = objectNameOf(type);
  const read = planReading(
    site,
    type,
    name,
    isRequired ? () => new HttpMessageNotReadableException('The request has no body.') : undefined,
  );
  const plan = { input: { name, type }, isBound: true } as const;
  if (!isEntity) return { ...plan, argument: (call) => read(new ServletInputMessage(call.request), call) };

  const argument = (call: Call): unknown => {
    const { request } = call;
    const input = new ServletInputMessage(request);
    const url = ServletUriComponentsBuilder.fromRequest(request).toUriString();
    // `HttpEntity<T>` hides `T`. Unless it is named, JSON arrives as parsed and anything else as text.
    const isText = !attributes?.type && !/json/i.test(request.getContentType() ?? '');
    const body = isText ? readText(input, call) : read(input, call);
    return andThen(
      body,
      (known) => new RequestEntity(known, input.getHeaders(), HttpMethod.valueOf(request.getMethod()), url),
    );
  };
  const readText = planReading(site, declaredType(String, undefined, '', remedy), 'string', undefined);
  return { isBound: true, argument };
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
  if (isAsParsed && isAsked && !hasSchema && site.scope.binderInitializers.length === 0) {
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
export function planReading(
  site: Site,
  type: ResolvedType,
  name: string,
  missing: (() => Error) | undefined,
): (input: HttpInputMessage | undefined, call: Call) => unknown {
  const { reader } = site.scope.environment;
  const hooks = readHooksOf(site.scope.advice, site.parameter, type.class);
  const validation = new Validation(site, type);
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
