import { declaredType, type ResolvedType, resolveType } from '../../binding/types';
import { MissingServletRequestPartException, MultipartException } from '../../multipart/exceptions';
import { MultipartFile } from '../../multipart/multipart-file';
import { MultipartHttpServletRequest } from '../../multipart/multipart-request';
import { RequestParam, RequestPart } from '../annotations/parameters';
import type { Call } from '../call';
import { bodyTypeOf, planReading } from './bodies';
import { badParameter, type ParameterPlan, type Site } from './parameter-plan';

/** `@RequestPart`, and `@RequestParam` on files. */
export function planUpload(site: Site): ParameterPlan | undefined {
  const { parameter } = site;
  const part = parameter.getParameterAnnotation(RequestPart);
  const attributes = part ?? parameter.getParameterAnnotation(RequestParam);
  if (!attributes) return undefined;
  const emitted = parameter.getParameterType();
  const isFile = attributes.type
    ? holdsFiles(resolveType(attributes.type, String(parameter)))
    : emitted === MultipartFile;
  if (!part && !isFile) return undefined;

  const { name, required = true } = attributes;
  assertMultipartResolver(site);
  const named = attributes.type && resolveType(attributes.type, String(parameter));
  if (isFile && named?.kind === 'map') {
    if (name === undefined) return { argument: (call) => allFiles(named, call) };
    throw badParameter(parameter, 'is a map of all files, by their names. Leave its own name out.');
  }
  if (name === undefined) throw badParameter(parameter, "has no name. Write the part's name in the annotation.");
  const remedy = (example: string): string => `@RequestPart({ name: '${name}', type: ${example} })`;
  const missing = required ? () => new MissingServletRequestPartException(name) : undefined;
  if (!isFile) {
    const type = bodyTypeOf(site, attributes.type, emitted, remedy);
    const read = planReading(site, type, name, missing);
    return {
      input: { name, type },
      isBound: true,
      argument: (call) => read(uploadsOf(call, required)?.getPartMessage(name), call),
    };
  }

  const type = declaredType(attributes.type, emitted, String(parameter), remedy);
  const argument = (call: Call): unknown => {
    const files = uploadsOf(call, required)?.getFiles(name) ?? [];
    if (files.length > 0) return shaped(files, type);
    if (missing) throw missing();
    return undefined;
  };
  return { input: { name, type }, argument };
}

/** Whether it is a file, or a list or map of files. */
export function holdsFiles(type: ResolvedType): boolean {
  return 'element' in type ? holdsFiles(type.element) : type.class === MultipartFile;
}

function shaped(files: readonly MultipartFile[], type: ResolvedType): unknown {
  if (type.kind !== 'list') return files[0];
  return type.class === Set ? new Set(files) : [...files];
}

function allFiles(type: ResolvedType & { element: ResolvedType }, call: Call): unknown {
  const entries = [...(uploadsOf(call, false)?.getMultiFileMap() ?? [])].map(
    ([name, files]) => [name, shaped(files, type.element)] as const,
  );
  return type.class === Map ? new Map(entries) : Object.fromEntries(entries);
}

/** Without one the parameter could never be filled, so the start stops. */
export function assertMultipartResolver({ parameter, scope }: Site): void {
  if (scope.environment.context.containsBean('multipartResolver')) return;
  throw badParameter(
    parameter,
    'takes an upload, but nothing reads uploads. Add: @Bean multipartResolver() { return new StandardServletMultipartResolver(); }',
  );
}

/** The request's parts. If it has none and they are required, that is a 400. */
export function uploadsOf({ request }: Call, isRequired: boolean): MultipartHttpServletRequest | undefined {
  const uploads = MultipartHttpServletRequest.find(request);
  if (uploads || !isRequired) return uploads;
  throw new MultipartException('The request must be multipart/form-data.');
}
