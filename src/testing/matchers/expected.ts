import { isDeepStrictEqual, types } from 'node:util';
import { isPromise } from '../../core/maybe-async';
import { Mismatch } from '../failure';
import { show } from '../print';
import type { MvcResult, ResultMatcher } from '../result';

interface AsymmetricMatcher {
  asymmetricMatch(actual: unknown): boolean;
  toAsymmetricMatcher?(): string;
}

/** A value; a pattern for text; a predicate; or a matcher such as jest's `expect.stringContaining`. */
export type Expected<T> = T | RegExp | ((actual: T) => unknown) | AsymmetricMatcher;

/** An `Expected` for data whose type only the test knows. */
export type ExpectedData = Expected<never> | object | string | number | bigint | boolean | null | undefined;

/** A matcher for one fact of a result. */
export function expecting(what: string, read: (result: MvcResult) => unknown, expected: unknown): ResultMatcher {
  return (result) => check(what, read(result), expected);
}

/** Throws a mismatch unless the value is as expected. */
export function check(what: string, actual: unknown, expected: unknown): void {
  if (!matches(actual, expected)) throw mismatch(what, describe(expected), actual);
}

/** Throws a mismatch unless the condition holds. */
export function ensure(holds: boolean, what: string, wanted: string, actual: unknown): void {
  if (!holds) throw mismatch(what, wanted, actual);
}

function mismatch(what: string, wanted: string, actual: unknown): Mismatch {
  return new Mismatch(`${what}: expected ${wanted}, but found ${actual === undefined ? 'nothing' : show(actual)}.`);
}

function describe(expected: unknown): string {
  if (expected === undefined) return 'nothing';
  if (isAsymmetric(expected)) return expected.toAsymmetricMatcher?.() ?? show(expected);
  return typeof expected === 'function' ? `a value that passes ${expected.toString()}` : show(expected);
}

/** By content, whatever the classes. A lenient match allows further properties, and the elements of a list in any order. */
export function matches(actual: unknown, expected: unknown, isLenient = false): boolean {
  if (actual === expected || Object.is(actual, expected)) return true;
  if (isAsymmetric(expected)) return expected.asymmetricMatch(actual);
  if (typeof expected === 'function') return passes(actual, expected as (actual: unknown) => unknown);
  if (types.isRegExp(expected)) return typeof actual === 'string' && actual.search(expected) >= 0;
  if (!isObject(actual) || !isObject(expected)) return false;
  if (Array.isArray(actual) && Array.isArray(expected)) {
    if (actual.length !== expected.length) return false;
    return isLenient ? matchInAnyOrder(actual, expected) : expected.every((each, at) => matches(actual[at], each));
  }
  // Dates, maps, URLs and the like keep their content where keys do not show it.
  if (!isRecord(actual) || !isRecord(expected)) return isDeepStrictEqual(actual, expected);
  const keys = [...Object.keys(expected), ...(isLenient ? [] : Object.keys(actual))];
  return keys.every((key) => matches(actual[key], expected[key], isLenient));
}

function passes(actual: unknown, predicate: (actual: unknown) => unknown): boolean {
  const verdict = actual !== undefined && predicate(actual);
  if (isPromise(verdict)) throw new Mismatch('A predicate cannot be async. Give andExpect an async function instead.');
  return Boolean(verdict);
}

/** Pairs the elements off. One that took another's only partner is moved on to its next. */
function matchInAnyOrder(actual: unknown[], expected: unknown[]): boolean {
  const fits = expected.map((wanted) => [...actual.keys()].filter((at) => matches(actual[at], wanted, true)));
  const holders = new Map<number, number>();
  const place = (wanted: number, tried: Set<number>): boolean => {
    const at =
      fits[wanted]!.find((each) => !holders.has(each)) ??
      fits[wanted]!.find((each) => !tried.has(each) && place(holders.get(each)!, tried.add(each)));
    if (at !== undefined) holders.set(at, wanted);
    return at !== undefined;
  };
  return expected.every((_, wanted) => place(wanted, new Set()));
}

function isObject(value: unknown): value is object {
  return typeof value === 'object' && value !== null;
}

/** Whether its keys show all of its content, as those of a date or a map do not. */
export function isRecord(value: unknown): value is Record<string, unknown> {
  return Object.prototype.toString.call(value) === '[object Object]';
}

function isAsymmetric(value: unknown): value is AsymmetricMatcher {
  return typeof (value as Partial<AsymmetricMatcher> | undefined)?.asymmetricMatch === 'function';
}
