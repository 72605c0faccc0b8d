import type { Class } from '../core/classes';
import { WebMvcError } from '../core/errors';
import { toArray } from '../core/records';
import type { SessionAttributesAttributes } from './annotations/controllers';
import type { Call } from './call';

/** A step of a form came without the object that an earlier step leaves in the session, as after a time-out. */
export class HttpSessionRequiredException extends WebMvcError {
  constructor(private readonly attribute: string) {
    super(
      'WEBMVC_SESSION_REQUIRED',
      `The session has no attribute "${attribute}". Handle this error to start the form again.`,
    );
  }

  getExpectedAttribute(): string {
    return this.attribute;
  }
}

/** Moves a controller's `@SessionAttributes` between session and model. */
export class SessionAttributeKeeper {
  private readonly names: readonly string[];
  private readonly types: readonly Class[];
  /** The session attribute that lists those kept for their type, so that another process finds them too. */
  private readonly indexName: string;

  constructor({ names, types }: SessionAttributesAttributes, controller: Class) {
    this.names = toArray(names);
    this.types = toArray(types);
    this.indexName = `webmvc.SessionAttributes.${controller.name}`;
  }

  covers(name: string, type: Class): boolean {
    return this.names.includes(name) || this.types.includes(type);
  }

  restore(call: Call): void {
    const session = call.request.getSession(false);
    const model = call.container.getDefaultModel();
    for (const name of [...this.names, ...this.namesByType(call)]) {
      const value = session?.getAttribute(name);
      if (value !== undefined && !model.containsAttribute(name)) model.put(name, value);
    }
  }

  store(call: Call): void {
    const { request, response, container } = call;
    // The back button must not show a step that the session has moved past.
    if (!response.containsHeader('Cache-Control')) response.setHeader('Cache-Control', 'no-store');
    if (container.getSessionStatus().isComplete()) {
      for (const name of [...this.names, ...this.namesByType(call), this.indexName])
        request.getSession(false)?.removeAttribute(name);
      return;
    }
    for (const [name, value] of Object.entries(container.getDefaultModel().asMap())) {
      const isNamed = this.names.includes(name);
      if (value == null || !(isNamed || this.types.some((type) => value instanceof type))) continue;
      request.getSession().setAttribute(name, value);
      const known = this.namesByType(call);
      if (!isNamed && !known.includes(name)) request.getSession().setAttribute(this.indexName, [...known, name]);
    }
  }

  private namesByType({ request }: Call): readonly string[] {
    return request.getSession(false)?.getAttribute<string[]>(this.indexName) ?? [];
  }
}
