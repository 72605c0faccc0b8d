import type { ApplicationContext } from '../../context/application-context';
import type { MessageSource } from '../../context/message-source';
import { StaticMessageSource } from '../../context/static-message-source';
import type { Locale } from '../../core/locale';
import { isPromise, type MaybePromise } from '../../core/maybe-async';
import type { HttpServletRequest } from '../../servlet/request';
import { RequestContextUtils } from '../../spi/request-context-utils';
import type { Theme } from '../../spi/theme';
import { dispatcherPrefix } from './dispatcher-link';
import type { Hash } from './helper';
import type { BoundField, BoundForm } from './tags/bound-field';

const NO_MESSAGES = new StaticMessageSource();

interface Resolved {
  locale?: Locale;
  theme?: Theme | undefined;
}

/** One rendering of a view with its layout: what its helpers share. */
export class Page {
  /** What the view hands to its layout. */
  sections: Hash | undefined;
  /** The form whose block is being rendered. */
  form: BoundForm | undefined;
  /** The `select` whose block is being rendered. */
  select: BoundField | undefined;
  private counts: Map<string, number> | undefined;
  private prefix: string | undefined;
  /** Set when the rendering was broken off to wait for a resolver. */
  pending: Promise<unknown> | undefined;

  constructor(
    readonly model: Hash,
    readonly request: HttpServletRequest,
    /** The name of the layout that will go around what is being rendered. */
    public layout: string | undefined,
    readonly resolved: Resolved = {},
  ) {}

  get context(): ApplicationContext | undefined {
    return RequestContextUtils.findWebApplicationContext(this.request);
  }

  get messages(): MessageSource {
    return this.context ?? NO_MESSAGES;
  }

  get locale(): Locale {
    return this.resolve('locale', () => RequestContextUtils.getLocale(this.request))!;
  }

  get theme(): Theme | undefined {
    return this.resolve('theme', () => RequestContextUtils.getTheme(this.request));
  }

  /** What comes before a path that the dispatcher handles: the context path and the servlet's own. */
  get linkPrefix(): string {
    return (this.prefix ??= this.request.getContextPath() + dispatcherPrefix(this.request));
  }

  /** `tags1`, then `tags2`: ids for the inputs of one field. */
  nextId(stem: string): string {
    const count = ((this.counts ??= new Map()).get(stem) ?? 0) + 1;
    this.counts.set(stem, count);
    return `${stem}${count}`;
  }

  /**
   * Helpers cannot wait. Rather than make every page ask the resolvers in advance, a page that meets a promise is
   * broken off, and rendered again once the answer is known.
   */
  private resolve<K extends keyof Resolved>(key: K, ask: () => MaybePromise<Resolved[K]>): Resolved[K] {
    if (key in this.resolved) return this.resolved[key];
    const answer = this.pending ?? ask();
    if (!isPromise(answer)) return (this.resolved[key] = answer);
    this.pending ??= answer.then((value) => (this.resolved[key] = value as Resolved[K]));
    throw new Error(`The ${key} is not known yet.`);
  }
}
