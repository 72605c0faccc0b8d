import type { HttpServletRequest } from '../servlet/request';

/** A request's attributes as they are now. Changes to the map are made to the request too. */
export class AttributeMap extends Map<string, unknown> {
  constructor(private readonly request: HttpServletRequest) {
    super();
    for (const name of request.getAttributeNames()) super.set(name, request.getAttribute(name));
  }

  override set(name: string, value: unknown): this {
    this.request.setAttribute(name, value);
    return super.set(name, value);
  }

  override delete(name: string): boolean {
    this.request.removeAttribute(name);
    return super.delete(name);
  }

  override clear(): void {
    for (const name of this.keys()) this.delete(name);
  }
}
