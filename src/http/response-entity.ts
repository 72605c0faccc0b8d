import type { Nullable } from '../core/maybe-async';
import type { HeadersLike } from './header-map';
import { HeadersBuilder } from './headers-builder';
import { HttpEntity } from './http-entity';
import { HttpHeaders } from './http-headers';
import { HttpStatus } from './http-status';
import { ProblemDetail } from './problem-detail';

/** A whole response: status, headers and body. `ResponseEntity.created(location).body(order)` */
export class ResponseEntity<T = unknown> extends HttpEntity<T> {
  private readonly status: number;

  constructor(status: number);
  constructor(headers: HttpHeaders, status: number);
  constructor(body: Nullable<T>, status: number);
  constructor(body: Nullable<T>, headers: Nullable<HeadersLike>, status: number);
  constructor(first: unknown, second?: Nullable<HeadersLike> | number, third?: number) {
    const statusOnly = second === undefined && third === undefined;
    super(statusOnly ? undefined : (first as T), typeof second === 'number' ? undefined : second);
    this.status = (third ?? second ?? first) as number;
  }

  static status(status: number): BodyBuilder {
    return new BodyBuilder(status);
  }

  static ok(): BodyBuilder;
  static ok<T>(body: Nullable<T>): ResponseEntity<T>;
  static ok<T>(...body: Nullable<T>[]): BodyBuilder | ResponseEntity<T> {
    return body.length === 0 ? new BodyBuilder(HttpStatus.OK) : new ResponseEntity<T>(body[0], HttpStatus.OK);
  }

  /** 200 with the body, or 404 if there is none. */
  static ofNullable<T>(body: Nullable<T>): ResponseEntity<T> {
    return new ResponseEntity<T>(body, body == null ? HttpStatus.NOT_FOUND : HttpStatus.OK);
  }

  /** A builder with a problem as its body and status. For any other value, the same as `ofNullable`. */
  static of(problem: ProblemDetail): BodyBuilder;
  static of<T>(body: Nullable<T>): ResponseEntity<T>;
  static of(body: unknown): BodyBuilder | ResponseEntity {
    return body instanceof ProblemDetail ? new BodyBuilder(body.getStatus(), body) : ResponseEntity.ofNullable(body);
  }

  static created(location: string | URL): BodyBuilder {
    return new BodyBuilder(HttpStatus.CREATED).location(location);
  }

  static accepted(): BodyBuilder {
    return new BodyBuilder(HttpStatus.ACCEPTED);
  }

  static noContent(): BodyBuilder {
    return new BodyBuilder(HttpStatus.NO_CONTENT);
  }

  static badRequest(): BodyBuilder {
    return new BodyBuilder(HttpStatus.BAD_REQUEST);
  }

  static notFound(): BodyBuilder {
    return new BodyBuilder(HttpStatus.NOT_FOUND);
  }

  static unprocessableEntity(): BodyBuilder {
    return new BodyBuilder(HttpStatus.UNPROCESSABLE_ENTITY);
  }

  static internalServerError(): BodyBuilder {
    return new BodyBuilder(HttpStatus.INTERNAL_SERVER_ERROR);
  }

  getStatusCode(): number {
    return this.status;
  }
}

/** Collects the headers of a `ResponseEntity`. `body` or `build` ends it. */
export class BodyBuilder extends HeadersBuilder {
  private collected: HttpHeaders | undefined;

  /** @internal */
  constructor(
    private readonly status: number,
    private readonly problem?: ProblemDetail,
  ) {
    super();
  }

  /** Copies the given headers, or lets a function edit those so far. */
  headers(source: Nullable<HeadersLike> | ((headers: HttpHeaders) => void)): this {
    this.collected ??= new HttpHeaders();
    if (typeof source === 'function') source(this.collected);
    else if (source) this.collected.putAll(source);
    return this;
  }

  body<T>(body: Nullable<T>): ResponseEntity<T> {
    return new ResponseEntity<T>(body, this.collected, this.status);
  }

  build<T = never>(): ResponseEntity<T> {
    return this.body(this.problem as T | undefined);
  }
}
