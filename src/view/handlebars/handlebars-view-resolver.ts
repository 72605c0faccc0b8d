import { posix } from 'node:path';
import { WebMvcError } from '../../core/errors';
import type { Nullable } from '../../core/maybe-async';
import type { ServletContext } from '../../servlet/servlet-context';
import type { AbstractUrlBasedView } from '../abstract-view';
import { UrlBasedViewResolver } from '../url-based-view-resolver';
import { enginesOf, HandlebarsEngine } from './engine';
import { HandlebarsView } from './handlebars-view';
import type { HandlebarsHelper } from './helper';

/** Renders the Handlebars template at `prefix + name + suffix` below the web root, if there is one. */
export class HandlebarsViewResolver extends UrlBasedViewResolver {
  private readonly helpers = new Map<string, HandlebarsHelper>();
  private layout: string | undefined;
  private partials: string | undefined;
  private servletContext: ServletContext | undefined;
  private engine: HandlebarsEngine | undefined;

  constructor(prefix = '/WEB-INF/views/', suffix = '.hbs') {
    super();
    this.setPrefix(prefix);
    this.setSuffix(suffix);
  }

  /** The view that goes around all others, and prints them with `{{body}}`. */
  setLayout(viewName: Nullable<string>): void {
    this.layout = viewName ?? undefined;
  }

  /** The folder of the partials: below the prefix or, with a leading slash, below the web root. By default `partials`. */
  setPartials(folder: string): void {
    this.partials = folder;
  }

  /** It takes the place of a built-in helper of the same name. */
  registerHelper(name: string, helper: HandlebarsHelper): void {
    this.helpers.set(name, helper);
  }

  override setServletContext(servletContext: ServletContext): void {
    super.setServletContext(servletContext);
    this.servletContext = servletContext;
  }

  /** Compiles every template, so that a mistake in one stops the start. */
  override afterPropertiesSet(): void {
    const { servletContext, layout, helpers } = this;
    const [prefix, suffix] = [posix.join('/', this.getPrefix()), this.getSuffix()];
    if (servletContext?.getRealPath('/') === undefined) {
      throw new WebMvcError(
        'WEBMVC_NO_WEB_ROOT',
        `The templates in ${prefix} are read from the web root, and there is none. Pass webRoot to startServer.`,
      );
    }
    const views = prefix.slice(0, prefix.lastIndexOf('/') + 1);
    const partials = posix.join(posix.resolve(views, this.partials ?? 'partials'), '/');
    const settings = { prefix, suffix, layout, partials, helpers, cache: this.isCache() };
    const engine = new HandlebarsEngine(servletContext, { ...settings, context: this.getApplicationContext() });
    for (const folder of this.partials === undefined ? [views] : [views, partials]) {
      const names = engine.files.list(folder, suffix) ?? noFolder(servletContext.getRealPath(folder)!);
      for (const name of names) engine.files.get(folder + name);
    }
    engine.assertComplete();
    enginesOf(servletContext).push(engine);
    this.engine = engine;
  }

  protected override instantiateView(): AbstractUrlBasedView {
    if (!this.engine) this.afterPropertiesSet();
    return new HandlebarsView(this.engine!, this.layout);
  }
}

function noFolder(folder: string): never {
  throw new WebMvcError(
    'WEBMVC_NO_TEMPLATE_FOLDER',
    `There is no folder ${folder} to read templates from. Create it, or correct its name or the webRoot.`,
  );
}
