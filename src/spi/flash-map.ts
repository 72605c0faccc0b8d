import { defineContract } from '../core/contract';
import type { MaybePromise, Nullable } from '../core/maybe-async';
import { MultiValueMap } from '../core/multi-value-map';
import type { HttpServletRequest } from '../servlet/request';
import type { HttpServletResponse } from '../servlet/response';

/** Attributes that one request leaves for the target of its redirect. */
export class FlashMap extends Map<string, unknown> {
  private targetRequestPath: string | undefined;
  private readonly targetRequestParams = new MultiValueMap();
  private expirationTime = -1;

  put(name: string, value: unknown): void {
    this.set(name, value);
  }

  getTargetRequestPath(): string | undefined {
    return this.targetRequestPath;
  }

  setTargetRequestPath(path: string | undefined): void {
    this.targetRequestPath = path;
  }

  getTargetRequestParams(): MultiValueMap {
    return this.targetRequestParams;
  }

  /** An empty name or value is left out. */
  addTargetRequestParam(name: string, value: string): this {
    if (name.trim() !== '' && value.trim() !== '') this.targetRequestParams.add(name, value);
    return this;
  }

  startExpirationPeriod(seconds: number): void {
    this.expirationTime = Date.now() + seconds * 1000;
  }

  /** In milliseconds since the epoch; -1 before the period has started. */
  getExpirationTime(): number {
    return this.expirationTime;
  }

  setExpirationTime(time: number): void {
    this.expirationTime = time;
  }

  isExpired(): boolean {
    return this.expirationTime !== -1 && Date.now() > this.expirationTime;
  }
}

/** Keeps flash maps between two requests. A dispatcher uses the bean named `flashMapManager`. */
export abstract class FlashMapManager {
  /** Takes out the map that is meant for this request. It runs for every request. */
  abstract retrieveAndUpdate(
    request: HttpServletRequest,
    response: HttpServletResponse,
  ): MaybePromise<Nullable<FlashMap>>;

  abstract saveOutputFlashMap(
    flashMap: FlashMap,
    request: HttpServletRequest,
    response: HttpServletResponse,
  ): MaybePromise<void>;
}
defineContract(FlashMapManager, { all: ['retrieveAndUpdate', 'saveOutputFlashMap'] });
