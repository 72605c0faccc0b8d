import { type Annotation, defineAnnotation } from '../../core/annotation';
import type { OneOrMany } from '../../core/records';
import { RequestMethod } from '../../http/http-method';

type Texts = OneOrMany<string>;
type Methods = OneOrMany<`${RequestMethod}`>;

/** What a request must be like. A condition can be negated with `!`, as in `!debug`, `mode!=off` or `!text/xml`. */
export interface MappingAttributes {
  path?: Texts;
  /** The same as `path`. */
  value?: Texts;
  params?: Texts;
  headers?: Texts;
  consumes?: Texts;
  produces?: Texts;
  name?: string;
}

/** The attributes of `@RequestMapping`. */
export interface RequestMappingAttributes extends MappingAttributes {
  /** With none, every method. */
  method?: Methods;
}

/** Maps requests to a method. On a class, it narrows every mapping inside. */
export const RequestMapping = defineAnnotation<RequestMappingAttributes, 'class' | 'method', Texts>('RequestMapping', {
  main: 'path',
});

function shortcut(name: string, method: RequestMethod): Annotation<MappingAttributes, 'method', Texts> {
  return defineAnnotation<MappingAttributes, 'method', Texts>(name, {
    main: 'path',
    implies: (attributes) => [RequestMapping({ ...attributes, method })],
  });
}

/** `@RequestMapping` for GET, and with it HEAD. */
export const GetMapping = shortcut('GetMapping', RequestMethod.GET);
/** `@RequestMapping` for POST. */
export const PostMapping = shortcut('PostMapping', RequestMethod.POST);
/** `@RequestMapping` for PUT. */
export const PutMapping = shortcut('PutMapping', RequestMethod.PUT);
/** `@RequestMapping` for PATCH. */
export const PatchMapping = shortcut('PatchMapping', RequestMethod.PATCH);
/** `@RequestMapping` for DELETE. */
export const DeleteMapping = shortcut('DeleteMapping', RequestMethod.DELETE);

/** The attributes of `@CrossOrigin`. */
export interface CrossOriginAttributes {
  origins?: Texts;
  /** The same as `origins`. */
  value?: Texts;
  originPatterns?: Texts;
  /** By default, those of the mapping. */
  methods?: Methods;
  allowedHeaders?: Texts;
  exposedHeaders?: Texts;
  allowCredentials?: boolean | 'true' | 'false';
  /** In seconds. By default 1800. */
  maxAge?: number;
}

/** Allows cross-origin requests to a method or a class. Bare, it allows any origin, without credentials. */
export const CrossOrigin = defineAnnotation<CrossOriginAttributes, 'class' | 'method', Texts>('CrossOrigin', {
  main: 'origins',
});
