import { createRecord, entriesOf, type MapLike } from '../core/records';
import { reasonPhrase } from './http-status';

/** The body of an error response, as RFC 9457 defines it. */
export class ProblemDetail {
  private type = 'about:blank';
  private title: string | undefined;
  private detail: string | undefined;
  private instance: string | undefined;
  private properties: Record<string, unknown> | undefined;

  constructor(private status: number) {}

  static forStatus(status: number): ProblemDetail {
    return new ProblemDetail(status);
  }

  static forStatusAndDetail(status: number, detail: string | undefined): ProblemDetail {
    const problem = new ProblemDetail(status);
    problem.setDetail(detail);
    return problem;
  }

  getType(): string {
    return this.type;
  }

  setType(type: string | URL): void {
    this.type = String(type);
  }

  /** The status's reason phrase, unless one was set. */
  getTitle(): string | undefined {
    return this.title ?? (reasonPhrase(this.status) || undefined);
  }

  setTitle(title: string | null | undefined): void {
    this.title = title ?? undefined;
  }

  getStatus(): number {
    return this.status;
  }

  setStatus(status: number): void {
    this.status = status;
  }

  getDetail(): string | undefined {
    return this.detail;
  }

  setDetail(detail: string | null | undefined): void {
    this.detail = detail ?? undefined;
  }

  getInstance(): string | undefined {
    return this.instance;
  }

  setInstance(instance: string | URL | null | undefined): void {
    this.instance = instance?.toString();
  }

  getProperties(): Record<string, unknown> | undefined {
    return this.properties;
  }

  /** Adds a member beside the standard ones. */
  setProperty(name: string, value: unknown): void {
    (this.properties ??= createRecord())[name] = value;
  }

  setProperties(properties: MapLike<unknown> | null | undefined): void {
    this.properties = undefined;
    for (const [name, value] of entriesOf(properties ?? {})) this.setProperty(name, value);
  }

  /** The standard members, the fields of a subclass, then the properties. */
  toJSON(): Record<string, unknown> {
    const { type, status, detail, instance, properties, ...others } = this;
    const title = this.getTitle();
    return Object.assign({ type, title, status, detail, instance, ...others }, { title }, properties);
  }
}
