import type { MvcResult, ResultMatcher } from '../result';
import { jsonOf } from './content';
import { check, ensure, type Expected, type ExpectedData, isRecord } from './expected';
import { JsonPath } from './json-path-syntax';

/** What `jsonPath(path)` offers. */
export class JsonPathResultMatchers {
  private readonly path: JsonPath;
  private readonly what: string;

  /** @internal */
  constructor(path: string) {
    this.path = new JsonPath(path);
    this.what = `JSON path ${path}`;
  }

  /** Where a wildcard finds just one value, that value will do as well as the list of it. */
  value(expected: ExpectedData): ResultMatcher {
    return (result) => {
      const found = this.read(result);
      const isOne = !this.path.isDefinite && Array.isArray(found) && found.length === 1;
      check(this.what, isOne && Object(expected) !== expected ? found[0] : found, expected);
    };
  }

  /** A value other than `null`. */
  exists(): ResultMatcher {
    return this.is('a value', (found) => this.isThere(found) && found !== null);
  }

  /** No value, or `null`. */
  doesNotExist(): ResultMatcher {
    return this.is('nothing', (found) => !this.isThere(found) || found === null);
  }

  /** Any value, `null` included. */
  hasJsonPath(): ResultMatcher {
    return this.is('a value or null', (found) => this.isThere(found));
  }

  doesNotHaveJsonPath(): ResultMatcher {
    return this.is('nothing', (found) => !this.isThere(found));
  }

  /** `null`, or an empty string, list or object. */
  isEmpty(): ResultMatcher {
    return this.is('an empty value', isEmpty);
  }

  isNotEmpty(): ResultMatcher {
    return this.is('a value that is not empty', (found) => found !== undefined && !isEmpty(found));
  }

  isString(): ResultMatcher {
    return this.is('a string', (found) => typeof found === 'string');
  }

  isNumber(): ResultMatcher {
    return this.is('a number', (found) => typeof found === 'number');
  }

  isBoolean(): ResultMatcher {
    return this.is('a boolean', (found) => typeof found === 'boolean');
  }

  isArray(): ResultMatcher {
    return this.is('a list', Array.isArray);
  }

  isMap(): ResultMatcher {
    return this.is('an object', isRecord);
  }

  private is(wanted: string, test: (found: unknown) => boolean): ResultMatcher {
    return (result) => {
      const found = this.read(result);
      ensure(test(found), this.what, wanted, found);
    };
  }

  private isThere(found: unknown): boolean {
    return this.path.isDefinite ? found !== undefined : !isEmpty(found);
  }

  private read(result: MvcResult): unknown {
    return this.path.read(jsonOf(result));
  }
}

/** Expectations on a place in a JSON body, such as `$.items[0].name`. */
export function jsonPath(path: string): JsonPathResultMatchers;
/** Short for `jsonPath(path).value(expected)`. */
export function jsonPath(path: string, expected: ExpectedData): ResultMatcher;
export function jsonPath(path: string, ...expected: ExpectedData[]): JsonPathResultMatchers | ResultMatcher {
  const matchers = new JsonPathResultMatchers(path);
  return expected.length === 0 ? matchers : matchers.value(expected[0]);
}

/** For a list of that many elements, as in `jsonPath('$.items', hasSize(2))`. */
export function hasSize(size: number): Expected<unknown[]> {
  return {
    asymmetricMatch: (actual) => Array.isArray(actual) && actual.length === size,
    toAsymmetricMatcher: () => `a list of ${size}`,
  };
}

function isEmpty(value: unknown): boolean {
  return value === null || value === '' || (typeof value === 'object' && Object.keys(value).length === 0);
}
