/** A value, or a promise of it. Every handler, hook and strategy may return either. */
export type MaybePromise<T> = T | Promise<T>;

/** What Java code returns for "nothing": `null` and `undefined` are accepted alike. */
export type Nullable<T> = T | null | undefined;

/** Goes by `then`, since promises from other realms and libraries fail `instanceof`. */
export function isPromise<T>(value: MaybePromise<T>): value is Promise<T> {
  return typeof (value as Promise<T> | undefined)?.then === 'function';
}

/** `then` that stays synchronous for a plain value. */
export function andThen<T, R>(value: MaybePromise<T>, next: (value: T) => MaybePromise<R>): MaybePromise<R> {
  return isPromise(value) ? value.then(next) : next(value);
}

/** `try`/`catch` over a throw and a rejection alike. */
export function tryCatch<T>(
  work: () => MaybePromise<T>,
  recover: (error: unknown) => MaybePromise<T>,
): MaybePromise<T> {
  let result: MaybePromise<T>;
  try {
    result = work();
  } catch (error) {
    return recover(error);
  }
  return isPromise(result) ? result.then(undefined, recover) : result;
}

/** `then` with both callbacks: `onError` sees a failure of the work, and not one of `onValue`. */
export function onOutcome<T, R>(
  work: () => MaybePromise<T>,
  onValue: (value: T) => MaybePromise<R>,
  onError: (error: unknown) => MaybePromise<R>,
): MaybePromise<R> {
  let result: MaybePromise<T>;
  try {
    result = work();
  } catch (error) {
    return onError(error);
  }
  return isPromise(result) ? result.then(onValue, onError) : onValue(result);
}

/** `try`/`finally` that waits for the work, and for the clean-up. */
export function tryFinally<T>(work: () => MaybePromise<T>, cleanUp: () => MaybePromise<unknown>): MaybePromise<T> {
  return onOutcome(
    work,
    (value) => andThen(cleanUp(), () => value),
    (error) =>
      andThen(cleanUp(), () => {
        throw error;
      }),
  );
}

/** Visits the items one after the other, waiting only where a visit returns a promise. */
export function forEachInTurn<T>(
  items: readonly T[],
  visit: (item: T, index: number) => unknown,
  from = 0,
): MaybePromise<void> {
  for (let index = from; index < items.length; index++) {
    const result = visit(items[index]!, index);
    if (isPromise(result)) return result.then(() => forEachInTurn(items, visit, index + 1));
  }
}

/** `map`, one item after the other. */
export function mapInTurn<T, R>(
  items: readonly T[],
  transform: (item: T, index: number) => MaybePromise<R>,
): MaybePromise<R[]> {
  const results: R[] = [];
  const done = forEachInTurn(items, (item, index) => andThen(transform(item, index), (result) => results.push(result)));
  return andThen(done, () => results);
}

/** Asks each item in turn, and returns the first answer that is neither `null` nor `undefined`. */
export function firstAnswer<T, R>(
  items: readonly T[],
  ask: (item: T) => MaybePromise<Nullable<R> | void>,
  from = 0,
): MaybePromise<R | undefined> {
  for (let index = from; index < items.length; index++) {
    const answer = ask(items[index]!) as MaybePromise<Nullable<R>>;
    if (isPromise(answer)) return answer.then((value) => value ?? firstAnswer(items, ask, index + 1));
    if (answer != null) return answer;
  }
  return undefined;
}
