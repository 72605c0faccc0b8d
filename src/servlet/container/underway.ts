import { forEachInTurn, isPromise, type MaybePromise } from '../../core/maybe-async';

/** A promise that knows whether anyone has asked for its outcome. */
class WatchedPromise extends Promise<void> {
  awaited = false;

  static override get [Symbol.species](): PromiseConstructor {
    return Promise;
  }

  override then<A = void, B = never>(
    onFulfilled?: ((value: void) => A | PromiseLike<A>) | null,
    onRejected?: ((reason: unknown) => B | PromiseLike<B>) | null,
  ): Promise<A | B> {
    this.awaited = true;
    return super.then(onFulfilled, onRejected);
  }
}

/**
 * Work that blocks in Java, so that ported code forgets to await it. Settling waits for it all the same, and throws a
 * failure that nobody else was there to see.
 */
export class Underway {
  private watched: WatchedPromise[] | undefined;

  track(work: MaybePromise<void>): MaybePromise<void> {
    if (!isPromise(work)) return;
    const promise = new WatchedPromise((resolve, reject) => void work.then(resolve, reject));
    void Promise.prototype.then.call(promise, undefined, ignore);
    (this.watched ??= []).push(promise);
    return promise;
  }

  settle(): MaybePromise<void> {
    const { watched } = this;
    if (!watched) return;
    this.watched = undefined;
    const settled = forEachInTurn(watched, (promise) => (promise.awaited ? promise.catch(ignore) : promise));
    // Code that hangs on the work with `then` may have started more.
    return Promise.resolve(settled).then(() => this.settle());
  }
}

function ignore(): void {}
