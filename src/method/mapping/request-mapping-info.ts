import { WebMvcError } from '../../core/errors';
import { toArray } from '../../core/records';
import { RequestMethod } from '../../http/http-method';
import type { PathMatching } from '../../path/path-matching';
import type { RequestMappingAttributes } from '../annotations/mapping';
import { describeRules, type MediaTypeRules, NO_RULES, parseRules } from './media-type-condition';
import { NameValueCondition, parseExpression } from './name-value-condition';

const NO_CONDITION = new NameValueCondition([]);

/** Collects the conditions of a mapping that is registered from code. */
export class RequestMappingInfoBuilder {
  /** @internal */
  constructor(private readonly attributes: RequestMappingAttributes) {}

  methods(...method: `${RequestMethod}`[]): this {
    return this.with({ method });
  }

  params(...params: string[]): this {
    return this.with({ params });
  }

  headers(...headers: string[]): this {
    return this.with({ headers });
  }

  consumes(...consumes: string[]): this {
    return this.with({ consumes });
  }

  produces(...produces: string[]): this {
    return this.with({ produces });
  }

  build(): RequestMappingInfo {
    return new RequestMappingInfo(this.attributes);
  }

  private with(more: RequestMappingAttributes): this {
    Object.assign(this.attributes, more);
    return this;
  }
}

/** The paths and conditions of one mapping. */
export class RequestMappingInfo {
  /** @internal */ readonly paths: readonly string[];
  /** @internal */ readonly methods: readonly string[];
  /** @internal */ readonly params: NameValueCondition = NO_CONDITION;
  /** @internal */ readonly headers: NameValueCondition = NO_CONDITION;
  /** @internal */ readonly consumes: MediaTypeRules = NO_RULES;
  /** @internal */ readonly produces: MediaTypeRules = NO_RULES;
  /** @internal Beyond path and method. */ readonly hasConditions: boolean = false;

  /** @internal */
  constructor({ path, method, params, headers, consumes, produces }: RequestMappingAttributes) {
    this.paths = [...new Set(toArray(path))];
    this.methods = [...new Set(toArray(method))].map(checkMethod);
    if ((params ?? headers ?? consumes ?? produces) === undefined) return;
    const headerTexts = toArray(headers);
    this.params = new NameValueCondition(toArray(params));
    this.headers = new NameValueCondition(headerTexts.filter((text) => !/^(accept|content-type)!?=/i.test(text)));
    this.consumes = parseRules([...toArray(consumes), ...mediaTypesIn(headerTexts, 'content-type')]);
    this.produces = parseRules([...toArray(produces), ...mediaTypesIn(headerTexts, 'accept')]);
    this.hasConditions = [this.params.texts, this.headers.texts, this.consumes, this.produces].some(
      ({ length }) => length > 0,
    );
  }

  static paths(...path: string[]): RequestMappingInfoBuilder {
    return new RequestMappingInfoBuilder({ path });
  }

  getPatternValues(): readonly string[] {
    return this.paths;
  }

  getMethods(): readonly string[] {
    return this.methods;
  }

  toString(): string {
    return [this.methods.join('|'), this.paths.join(' | '), this.describeConditions()].filter(Boolean).join(' ');
  }

  /** @internal With a class's mapping as `this`: methods, parameters and headers add up, and inner media types win. */
  combine(inner: RequestMappingInfo, matching: PathMatching): RequestMappingInfo {
    const joined = this.paths.flatMap((outer) => inner.paths.map((path) => matching.combine(outer, path)));
    const path = joined.length > 0 ? joined : [...this.paths, ...inner.paths];
    const method = [...this.methods, ...inner.methods] as RequestMethod[];
    if (!this.hasConditions && !inner.hasConditions) return new RequestMappingInfo({ path, method });
    return new RequestMappingInfo({
      path,
      method,
      params: [...this.params.texts, ...inner.params.texts],
      headers: [...this.headers.texts, ...inner.headers.texts],
      consumes: describeRules(inner.consumes.length > 0 ? inner.consumes : this.consumes),
      produces: describeRules(inner.produces.length > 0 ? inner.produces : this.produces),
    });
  }

  /** @internal Higher is closer; -1 is no match. A mapping that names no method leaves OPTIONS to the framework. */
  rankMethod(method: string, isPreflight: boolean): number {
    if (this.methods.length === 0) return method === 'OPTIONS' && !isPreflight ? -1 : 0;
    if (this.methods.includes(method)) return 2;
    return method === 'HEAD' && this.methods.includes('GET') ? 1 : -1;
  }

  /** @internal The same text for the same conditions, in whatever order they were written. */
  describeConditions(): string {
    if (!this.hasConditions) return '';
    const conditions = {
      params: this.params.texts,
      headers: this.headers.texts,
      consumes: describeRules(this.consumes),
      produces: describeRules(this.produces),
    };
    const present = Object.entries(conditions).filter(([, texts]) => texts.length > 0);
    return present.map(([kind, texts]) => `${kind}=[${texts.toSorted().join(', ')}]`).join(' ');
  }
}

/** `headers: 'Accept=text/html'` is the old way to write `produces`. */
function mediaTypesIn(headers: readonly string[], header: string): string[] {
  return headers
    .map(parseExpression)
    .filter(({ name }) => name.toLowerCase() === header)
    .flatMap(({ value, isNegated }) => value?.split(',').map((type) => `${isNegated ? '!' : ''}${type.trim()}`) ?? []);
}

function checkMethod(method: string): string {
  if (Object.hasOwn(RequestMethod, method)) return method;
  throw new WebMvcError(
    'WEBMVC_BAD_MAPPING',
    `"${method}" is no method. Use one of ${Object.keys(RequestMethod).join(', ')}.`,
  );
}
