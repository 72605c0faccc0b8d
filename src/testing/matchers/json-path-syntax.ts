import { WebMvcError } from '../../core/errors';
import { isRecord } from './expected';

/** Finds what one step of a path leads to from a value. */
type Step = (value: unknown) => unknown[];

const STEP =
  /(?<deep>\.\.)?(?:(?:(?<=\.\.)|\.)(?<word>\*|[^\s.[\]()*'"]+)|\[(?:(?<star>\*)|(?<index>-?\d+)|'(?<single>[^']*)'|"(?<double>[^"]*)")\])/y;
const LENGTH = /\.(length|size)\(\)$/;

/** The plain part of JSONPath: names, indexes, wildcards, `..`, and `length()` at the end. */
export class JsonPath {
  /** Whether it names one place. Otherwise it gives the list of all that it finds. */
  readonly isDefinite: boolean = true;
  private readonly steps: Step[] = [];
  private readonly wantsLength: boolean;

  constructor(path: string) {
    this.wantsLength = LENGTH.test(path);
    const text = (path.startsWith('$') ? path.slice(1) : `.${path}`).replace(LENGTH, '').replace(/(?<!\.)\.\[/g, '[');
    for (let at = 0; at < text.length; at = STEP.lastIndex) {
      STEP.lastIndex = at;
      const found = STEP.exec(text)?.groups;
      if (!found) throw unsupported(path, text.slice(at));
      const isWildcard = (found.word ?? found.star) === '*';
      if (found.deep) this.steps.push(selfAndDescendants);
      if (isWildcard) this.steps.push(childrenOf);
      else if (found.index) this.steps.push(element(Number(found.index)));
      else this.steps.push(property((found.word ?? found.single ?? found.double)!));
      if (found.deep || isWildcard) this.isDefinite = false;
    }
  }

  /** `undefined` if a definite path leads nowhere. */
  read(document: unknown): unknown {
    const found = this.steps.reduce((values, step) => values.flatMap(step), [document]);
    const value = this.isDefinite ? found[0] : found;
    if (!this.wantsLength) return value;
    return Array.isArray(value) || isRecord(value) ? childrenOf(value).length : undefined;
  }
}

function property(name: string): Step {
  return (value) => (isRecord(value) && Object.hasOwn(value, name) ? [value[name]] : []);
}

function element(index: number): Step {
  return (value) => (Array.isArray(value) && value.at(index) !== undefined ? [value.at(index)] : []);
}

function childrenOf(value: unknown): unknown[] {
  return Array.isArray(value) || isRecord(value) ? Object.values(value) : [];
}

function selfAndDescendants(value: unknown): unknown[] {
  return [value, ...childrenOf(value).flatMap(selfAndDescendants)];
}

function unsupported(path: string, rest: string): WebMvcError {
  return new WebMvcError(
    'WEBMVC_UNSUPPORTED_JSON_PATH',
    `The JSON path ${path} cannot be read from "${rest}" on. A path has .name, ['name'], [0], [-1], [*], ..name and ` +
      `a final .length(). In place of a filter or a slice, give a predicate: jsonPath('$.items').value((items) => …).`,
  );
}
