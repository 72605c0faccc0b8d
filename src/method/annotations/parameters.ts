import type { Type } from '../../binding/types';
import { type Annotation, defineAnnotation } from '../../core/annotation';
import type { Class } from '../../core/classes';

/** The attributes of `@RequestBody`. */
export interface BodyAttributes {
  /** Needed for what TypeScript erases: `Integer`, `[T]`, an enum, `mapOf(T)`. */
  type?: Type;
  /** True unless there is a default. */
  required?: boolean;
}

/** The attributes of `@RequestParam` and its kin. */
export interface NamedValueAttributes extends BodyAttributes {
  name?: string;
  /** The same as `name`. */
  value?: string;
  /** For a missing or empty value. It is converted as if the client had sent it. */
  defaultValue?: string | number | boolean;
}

function namedValue<A extends NamedValueAttributes = NamedValueAttributes>(
  name: string,
): Annotation<A, 'parameter', string> {
  return defineAnnotation<A, 'parameter', string>(name, { main: 'name' });
}

/** A query or form parameter, or an uploaded file. Without a name, all parameters as a map. */
export const RequestParam = namedValue('RequestParam');

/** A variable of the path pattern. Without a name, all of them as a map. */
export const PathVariable = namedValue('PathVariable');

/** A `;name=value` in the segment of a path variable, which `pathVar` can name. Without a name, all as a map. */
export const MatrixVariable = namedValue<NamedValueAttributes & { pathVar?: string }>('MatrixVariable');

/** A header. Without a name, all of them as a map or `HttpHeaders`. */
export const RequestHeader = namedValue('RequestHeader');

/** A cookie's value, or the `Cookie`. */
export const CookieValue = namedValue('CookieValue');

/** A request attribute, as a filter or an interceptor has set it. */
export const RequestAttribute = namedValue('RequestAttribute');

/** An attribute of the session. It never creates one. */
export const SessionAttribute = namedValue('SessionAttribute');

/** One part of a multipart request: a file, or a body that is read by its own `Content-Type`. */
export const RequestPart = namedValue<Omit<NamedValueAttributes, 'defaultValue'>>('RequestPart');

/** The body, through the message converters. On an `HttpEntity` parameter, it only names the body's type. */
export const RequestBody = defineAnnotation<BodyAttributes, 'parameter', Class | readonly [Type]>('RequestBody', {
  main: 'type',
  mainIsClass: true,
});

/** The attributes of `@ModelAttribute`. */
export interface ModelAttributeAttributes {
  /** By default the class's, as in `orderForm`. */
  name?: string;
  /** The same as `name`. */
  value?: string;
  /** With false, the request's parameters are not written to it. */
  binding?: boolean;
  type?: Type;
}

/** On a parameter, a form object from the model or a new one, bound to the request. On a method, it adds to the model. */
export const ModelAttribute = defineAnnotation<ModelAttributeAttributes, 'method' | 'parameter', string>(
  'ModelAttribute',
  { main: 'name' },
);

/** Names a parameter's class where the compiler does not: for a union, and under tsx or esbuild. */
export const ParameterType = defineAnnotation<{ value?: Class }, 'parameter', Class>('ParameterType', {
  mainIsClass: true,
});
