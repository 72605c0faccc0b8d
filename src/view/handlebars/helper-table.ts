import { createRecord } from '../../core/records';
import { CONTROL_HELPERS } from './control-helpers';
import type { CallOptions, HandlebarsHelper, HandlebarsHelperOptions, NativeHelper, Tag } from './helper';
import type { Page } from './page';
import { BARE_TAGS, TAGS } from './tags';
import { escape, lookupProperty } from './values';

type Invoke = (context: unknown, args: unknown[], options: CallOptions) => unknown;

/** What helpers need of the engine that runs them. */
interface HelperHost {
  currentPage(): Page;
  /** Renders a block for a value of the model. */
  section(context: unknown, value: unknown, options: CallOptions): unknown;
}

/** Every helper of an application, adapted once. Handlebars would wrap each again for every rendering. */
export class HelperTable {
  readonly helpers: Record<string, NativeHelper> = Object.assign(createRecord<NativeHelper>(), CONTROL_HELPERS);
  /** Those that can be called without arguments. */
  readonly bare = new Set(BARE_TAGS);

  constructor(
    private readonly host: HelperHost,
    own: ReadonlyMap<string, HandlebarsHelper>,
  ) {
    for (const [name, tag] of Object.entries(TAGS)) this.add(name, this.adaptTag(tag));
    for (const [name, helper] of own) {
      this.add(name, this.adaptOwn(helper));
      this.bare.add(name);
    }
  }

  /** Without arguments, a value of the same name in the model comes first. */
  private add(name: string, invoke: Invoke): void {
    const { host } = this;
    this.helpers[name] = function (this: unknown, ...args: unknown[]): unknown {
      const options = args.pop() as CallOptions;
      const isBare = args.length === 0 && Object.keys(options.hash).length === 0;
      const value = isBare ? lookupProperty(this, name) : undefined;
      if (value === undefined) return invoke(this, args, options);
      return options.fn ? host.section(this, value, options) : value;
    };
  }

  private adaptTag(tag: Tag): Invoke {
    return (context, args, { hash, fn, inverse }) => {
      const result = tag({
        page: this.host.currentPage(),
        args,
        hash,
        block: fn && ((...blockParams) => `${fn(context, { blockParams })}`),
        otherwise: () => `${inverse?.(context) ?? ''}`,
      });
      // Handlebars does not escape the result of a block.
      return fn ? escape(result) : result;
    };
  }

  private adaptOwn(helper: HandlebarsHelper): Invoke {
    return (context, args, options) => {
      const page = this.host.currentPage();
      const getLocale = (): Intl.Locale => page.locale;
      const extended: HandlebarsHelperOptions = {
        ...options,
        request: page.request,
        getLocale,
        escape,
        lookupProperty,
      };
      return Reflect.apply(helper, context, [...args, extended]) as unknown;
    };
  }
}
