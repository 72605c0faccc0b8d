import { CallSite, Mismatch } from './failure';
import type { MvcResult, ResultHandler, ResultMatcher } from './result';

type Then<T, R> = ((value: T) => R | PromiseLike<R>) | null;

/** A request under way, and the checks on it. It is a promise of the result: await it, or a failure goes unseen. */
export class ResultActions implements Promise<MvcResult> {
  readonly [Symbol.toStringTag] = 'ResultActions';

  /** @internal */
  constructor(private readonly result: Promise<MvcResult>) {}

  andExpect(matcher: ResultMatcher): ResultActions {
    return this.check([matcher], new CallSite(this.andExpect));
  }

  /** Reports every one that fails, rather than the first. */
  andExpectAll(...matchers: ResultMatcher[]): ResultActions {
    return this.check(matchers, new CallSite(this.andExpectAll));
  }

  andDo(handler: ResultHandler): ResultActions {
    return new ResultActions(
      this.result.then(async (result) => {
        await handler(result);
        return result;
      }),
    );
  }

  andReturn(): Promise<MvcResult> {
    return this.result;
  }

  then<A = MvcResult, B = never>(onResult?: Then<MvcResult, A>, onFailure?: Then<unknown, B>): Promise<A | B> {
    return this.result.then(onResult, onFailure);
  }

  catch<B = never>(onFailure?: Then<unknown, B>): Promise<MvcResult | B> {
    return this.result.catch(onFailure);
  }

  finally(onEnd?: (() => void) | null): Promise<MvcResult> {
    return this.result.finally(onEnd);
  }

  /** @internal */
  check(matchers: readonly ResultMatcher[], site: CallSite): ResultActions {
    return this.andDo(async (result) => {
      const failures: unknown[] = [];
      for (const matcher of matchers) await apply(matcher, result).catch((error: unknown) => failures.push(error));
      if (failures.length > 0) throw site.unmet(failures, result);
    });
  }
}

async function apply(matcher: ResultMatcher, result: MvcResult): Promise<void> {
  if (typeof matcher !== 'function') throw new Mismatch('That is no matcher yet. Finish it, as in status().isOk().');
  const answer = await matcher(result);
  // Either would pass in silence, with nothing checked.
  if (answer === false) throw new Mismatch(`The matcher returned false: ${matcher.toString()}`);
  if (typeof answer === 'function') throw new Mismatch('The matcher was not called. Add (), as in status().isOk().');
}
