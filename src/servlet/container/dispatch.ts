import type { PathContainer } from '../../path/path-container';
import type { DispatcherType } from '../request-dispatcher';
import type { ServletMapping } from './mappings';
import type { Underway } from './underway';

/** Where a request is headed. */
export class Target {
  #lookupPath: PathContainer | undefined;

  constructor(
    /** As it was sent, with the context path. */
    readonly uri: string,
    readonly query: string | undefined,
    /** Decoded and normalised, within the application. */
    readonly path: PathContainer,
    /** Missing only where the request is refused before it reaches a servlet. */
    readonly mapping: ServletMapping | undefined,
    /** The path is not under the context path, or could not be read. */
    readonly isOutside = false,
  ) {}

  get servletPath(): string {
    return this.prefix ?? this.path.decoded;
  }

  get pathInfo(): string | undefined {
    return this.prefix === undefined ? undefined : this.path.decoded.slice(this.prefix.length) || undefined;
  }

  /** The path that handlers match: without the `/app` of a servlet on `/app/*`. */
  get lookupPath(): PathContainer {
    return (this.#lookupPath ??= this.path.subPath(this.prefix ?? ''));
  }

  private get prefix(): string | undefined {
    const pattern = this.mapping?.pattern;
    return pattern?.kind === 'prefix' ? pattern.value : undefined;
  }
}

/** One pass of a request through filters and a servlet. A forward or include is another, inside the first. */
export class Dispatch {
  /** The forwards and includes that were started in this pass. */
  underway: Underway | undefined;

  constructor(
    readonly type: DispatcherType,
    readonly target: Target,
    readonly outer?: Dispatch,
  ) {}

  /** From the client's request to this pass. */
  history(): Dispatch[] {
    return [...(this.outer?.history() ?? []), this];
  }
}
