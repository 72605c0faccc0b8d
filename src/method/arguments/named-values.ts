import { TypeMismatchException } from '../../binding/conversion/type-mismatch-exception';
import type { ValueParser } from '../../binding/conversion/value-parsers';
import { ANY, declaredType, type ResolvedType, resolveType, type Type } from '../../binding/types';
import type { Class } from '../../core/classes';
import { DEFAULT_LOCALE } from '../../core/locale';
import { andThen, isPromise } from '../../core/maybe-async';
import type { MethodParameter } from '../../core/method-parameter';
import { MultiValueMap } from '../../core/multi-value-map';
import { HttpHeaders } from '../../http/http-headers';
import { Cookie } from '../../servlet/cookie';
import { CookieValue } from '../annotations/parameters';
import { type Argument, type Call, initializersFor } from '../call';
import { MethodArgumentTypeMismatchException, MissingRequestValueException } from './exceptions';
import { badParameter, type ParameterPlan, type Site } from './parameter-plan';
import { type Source, type SourceAttributes, SOURCES } from './sources';

type Text = string | readonly string[];

/** `@RequestParam` and its kin. */
export function planNamedValue(site: Site): ParameterPlan | undefined {
  const { parameter } = site;
  const source = SOURCES.find(({ annotation }) => parameter.hasParameterAnnotation(annotation));
  if (!source) return undefined;
  const attributes = parameter.getParameterAnnotation(source.annotation)!;
  if (attributes.name === undefined) return { argument: allValues(source, attributes, parameter) };
  const value = new NamedValue(source, attributes, attributes.name, site);
  const input = { name: attributes.name, type: value.type, isText: true } as const;
  return { argument: (call) => value.resolve(call), input };
}

class NamedValue {
  readonly type: ResolvedType;
  private readonly convert: (text: Text, call: Call) => unknown;
  private readonly defaultText: string | undefined;
  private readonly isRequired: boolean;

  constructor(
    private readonly source: Source,
    private readonly attributes: SourceAttributes,
    private readonly name: string,
    site: Site,
  ) {
    const written = `@${source.annotation.annotationName}`;
    const where = `${String(site.parameter)} (${written} "${name}")`;
    const emitted = site.parameter.getParameterType();
    const remedy = (example: string): string => `${written}({ name: '${name}', type: ${example} })`;
    const isErased = source.holdsObjects && !attributes.type && ![Number, Boolean, Date].includes(emitted as never);
    this.type = isErased ? ANY : declaredType(attributes.type, emitted, where, remedy);
    this.defaultText = attributes.defaultValue?.toString();
    this.isRequired = attributes.required ?? true;
    this.convert = this.planConversion(site, where);
  }

  resolve(call: Call): unknown {
    const found = this.source.read(call.request, this.name, this.attributes);
    if (found === undefined) return this.absent(call, false);
    if (this.source.holdsObjects && typeof found !== 'string') return found;
    if (this.defaultText !== undefined && isEmpty(found as Text)) return this.absent(call, true);
    let value: unknown;
    try {
      value = this.convert(found as Text, call);
    } catch (error) {
      return this.refuse(error);
    }
    if (!isPromise(value)) return value ?? this.absent(call, true);
    return value.then(
      (later) => later ?? this.absent(call, true),
      (error: unknown) => this.refuse(error),
    );
  }

  private absent(call: Call, wasBlank: boolean): unknown {
    if (this.defaultText !== undefined) return this.convert(this.defaultText, call);
    if (!this.isRequired) return undefined;
    throw this.source.missing?.(this.name, wasBlank) ?? new MissingRequestValueException(this.source.kind, this.name);
  }

  private refuse(error: unknown): never {
    throw error instanceof TypeMismatchException
      ? new MethodArgumentTypeMismatchException(this.source.kind, this.name, error)
      : error;
  }

  private planConversion({ parameter, scope }: Site, where: string): (text: Text, call: Call) => unknown {
    const { type, name } = this;
    const annotations = parameter.getParameterAnnotations();
    if (this.source.holdsObjects && (type === ANY || type.kind === 'object')) return (text) => text;
    if (this.source.annotation === CookieValue && type.class === Cookie)
      return (text) => new Cookie(name, text as string);
    if (initializersFor(scope, name).length > 0) {
      return (text, call) =>
        andThen(call.createBinder(call.webRequest, undefined, name), (binder) =>
          binder.convertIfNecessary(text, type, annotations),
        );
    }
    const parser = scope.environment.conversionService.parserFor(type, annotations);
    if (!parser)
      throw badParameter(where, 'has a type that nothing converts text to. Add a converter in addFormatters.');
    this.checkDefault(parser, where);
    if (parser.needsLocale) return (text, call) => andThen(call.locale(), (locale) => parser.parse(text, locale));
    return (text) => parser.parse(text, undefined);
  }

  /** A user's converter is left alone: it may need what only exists once the application runs. */
  private checkDefault(parser: ValueParser, where: string): void {
    const { defaultText, type } = this;
    if (defaultText === undefined || ('element' in type ? type.element : type).kind === 'object') return;
    try {
      void Promise.resolve(parser.parse(defaultText, DEFAULT_LOCALE)).catch(() => {});
    } catch {
      throw badParameter(where, `has the default "${defaultText}", which is not ${parser.expected}.`);
    }
  }
}

function isEmpty(text: Text): boolean {
  return typeof text === 'string' ? text === '' : text.length === 1 && text[0] === '';
}

const WHOLES = new Map<Class | undefined, (values: MultiValueMap) => unknown>([
  [MultiValueMap, (values) => values],
  [HttpHeaders, (values) => new HttpHeaders(values)],
  [Map, (values) => new Map(Object.entries(values.toSingleValueMap()))],
  [Object, (values) => values.toSingleValueMap()],
]);

function allValues(source: Source, attributes: SourceAttributes, parameter: MethodParameter): Argument {
  const emitted = parameter.getParameterType();
  const shape = WHOLES.get(attributes.type ? wholeClassOf(attributes.type, emitted) : emitted);
  if (source.readAll && shape)
    return ({ request }) => shape(new MultiValueMap().addAll(source.readAll!(request, attributes)));
  const written = `@${source.annotation.annotationName}`;
  const forAll = source.readAll && emitted === undefined ? `, or for all values ${written}({ type: Map })` : '';
  throw badParameter(
    parameter,
    `(${written}) has no name, and parameter names do not exist at run time. Write ${written}('name')${forAll}.`,
  );
}

/** `mapOf(String)` stands for a record or a `Map`, as it does everywhere. */
function wholeClassOf(type: Type, emitted: Class | undefined): Class | undefined {
  if (WHOLES.has(type as Class)) return type as Class;
  const resolved = resolveType(type);
  if (resolved.kind !== 'map' || resolved.element.kind !== 'string') return undefined;
  return emitted === Map ? Map : resolved.class;
}
