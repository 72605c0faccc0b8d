import type { AnnotationType } from '../../core/annotation';
import { MultiValueMap } from '../../core/multi-value-map';
import { ServletRequestBindingException } from '../../http/exceptions';
import { cookieValueOf } from '../../servlet/cookie';
import type { HttpServletRequest } from '../../servlet/request';
import { HandlerMapping } from '../../spi/handler-mapping';
import {
  CookieValue,
  MatrixVariable,
  type NamedValueAttributes,
  PathVariable,
  RequestAttribute,
  RequestHeader,
  RequestParam,
  SessionAttribute,
} from '../annotations/parameters';
import {
  MissingPathVariableException,
  MissingRequestCookieException,
  MissingRequestHeaderException,
  MissingRequestValueException,
  MissingServletRequestParameterException,
} from './exceptions';

/** What any annotation of a named value can say. */
export type SourceAttributes = NamedValueAttributes & { pathVar?: string };
type Values = ReadonlyMap<string, readonly string[]>;

/** A place in the request that has values by name. */
export interface Source {
  readonly annotation: AnnotationType<SourceAttributes>;
  /** What messages call one of its values. */
  readonly kind: string;
  /** Its values are the application's own objects, not text from the client. */
  readonly holdsObjects?: true;
  read(request: HttpServletRequest, name: string, attributes: SourceAttributes): unknown;
  readAll?(request: HttpServletRequest, attributes: SourceAttributes): Values;
  missing?(name: string, wasBlank: boolean): Error;
}

/** One for each annotation of a named value. */
export const SOURCES: readonly Source[] = [
  {
    annotation: RequestParam,
    kind: 'parameter',
    read: (request, name) => request.getParameterValues(name) ?? request.getParameterValues(`${name}[]`),
    readAll: (request) => request.getParameterMap(),
    missing: (name) => new MissingServletRequestParameterException(name),
  },
  {
    annotation: PathVariable,
    kind: 'path variable',
    read: (request, name) => pathVariablesOf(request)?.[name],
    readAll: (request) =>
      new Map(Object.entries(pathVariablesOf(request) ?? {}).map(([name, value]) => [name, [value]])),
    missing: (name, wasBlank) =>
      wasBlank ? new MissingRequestValueException('path variable', name) : new MissingPathVariableException(name),
  },
  {
    annotation: MatrixVariable,
    kind: 'matrix variable',
    read: (request, name, { pathVar }) => matrixValues(request, name, pathVar),
    readAll: (request, { pathVar }) =>
      matrixSegments(request, pathVar).reduce((all, each) => all.addAll(each), new MultiValueMap()),
  },
  {
    annotation: RequestHeader,
    kind: 'header',
    read: (request, name) => request.getHeader(name),
    readAll: (request) => new Map(request.getHeaderNames().map((name) => [name, request.getHeaders(name)])),
    missing: (name) => new MissingRequestHeaderException(name),
  },
  {
    annotation: CookieValue,
    kind: 'cookie',
    read: (request, name) => cookieValueOf(request.getCookies(), name),
    missing: (name) => new MissingRequestCookieException(name),
  },
  {
    annotation: RequestAttribute,
    kind: 'request attribute',
    holdsObjects: true,
    read: (request, name) => request.getAttribute(name),
  },
  {
    annotation: SessionAttribute,
    kind: 'session attribute',
    holdsObjects: true,
    read: (request, name) => request.getSession(false)?.getAttribute(name),
  },
];

/** The decoded variables of the pattern that matched. */
export function pathVariablesOf(request: HttpServletRequest): Record<string, string> | undefined {
  return request.getAttribute(HandlerMapping.URI_TEMPLATE_VARIABLES_ATTRIBUTE);
}

function matrixValues(request: HttpServletRequest, name: string, pathVar: string | undefined): unknown {
  const [values, rival] = matrixSegments(request, pathVar).filter((segment) => segment.has(name));
  if (rival) throw new ServletRequestBindingException(`The matrix variable '${name}' is in more than one segment.`);
  return values?.get(name);
}

function matrixSegments(request: HttpServletRequest, pathVar: string | undefined): MultiValueMap[] {
  const byVariable = request.getAttribute<Map<string, MultiValueMap>>(HandlerMapping.MATRIX_VARIABLES_ATTRIBUTE) ?? [];
  return [...byVariable].filter(([name]) => pathVar === undefined || name === pathVar).map(([, values]) => values);
}
