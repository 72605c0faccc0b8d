import type { ApplicationContext } from '../../context/application-context';
import { toError, WebMvcError } from '../../core/errors';
import type { MaybePromise } from '../../core/maybe-async';
import { createRecord } from '../../core/records';
import type { HttpServletRequest } from '../../servlet/request';
import type { ServletContext } from '../../servlet/servlet-context';
import { staysInFolder } from '../view-names';
import { type Hooks, scopedBlock, type Template, TemplateCompiler } from './compiler';
import type { HandlebarsHelper, Hash, NativeHelper } from './helper';
import { HelperTable } from './helper-table';
import { Page } from './page';
import { TemplateFiles } from './template-files';
import { admit, escape, SafeString } from './values';

const DEEPEST_LAYOUT = 10;
/** Handlebars asks this only about the names of partials and decorators, which are never inherited. */
const NO_PROTOTYPES = { whitelist: createRecord(), defaultValue: false };
const PROTOTYPE_ACCESS = { properties: NO_PROTOTYPES, methods: NO_PROTOTYPES };

interface EngineSettings {
  readonly prefix: string;
  readonly suffix: string;
  /** The name of the default layout. */
  readonly layout: string | undefined;
  /** The folder of the partials, from the web root and with a slash at its end. */
  readonly partials: string;
  readonly helpers: ReadonlyMap<string, HandlebarsHelper>;
  readonly cache: boolean;
  readonly context: ApplicationContext | undefined;
}

/** Renders the templates of one application, with their layouts, partials and helpers. */
export class HandlebarsEngine {
  readonly files: TemplateFiles;
  private readonly helpers: Record<string, NativeHelper>;
  private readonly compiler: TemplateCompiler;
  private readonly hooks: Hooks;
  private partials: Record<string, Template>;
  /** Rendering is synchronous, so there is one page at a time. */
  private page: Page | undefined;

  constructor(
    private readonly servletContext: ServletContext,
    readonly settings: EngineSettings,
  ) {
    const section = (context: unknown, ...args: unknown[]): unknown => Reflect.apply(compiler.section, context, args);
    const { helpers, bare } = new HelperTable({ currentPage: () => this.page!, section }, settings.helpers);
    const compiler = new TemplateCompiler(Object.keys(helpers), bare);
    this.files = new TemplateFiles(servletContext, (text, file) => compiler.compile(text, file), settings.cache);
    this.helpers = helpers;
    this.compiler = compiler;
    this.hooks = { at: '', escape, admit, blockHelperMissing: compiler.section, scopedBlock };
    this.partials = this.findPartials();
  }

  /** The template at a path from the web root, inside the layout unless it chooses another. */
  render(path: string, model: Hash, request: HttpServletRequest, layout: string | undefined): MaybePromise<string> {
    if (!this.settings.cache) this.partials = this.findPartials();
    return this.attempt(path, new Page(model, request, layout));
  }

  /** Checks that the default layout exists, and every partial that the templates compiled so far name. */
  assertComplete(): void {
    const { layout, partials } = this.settings;
    if (layout !== undefined) this.layoutTemplate(layout);
    this.compiler.partialNames.assertKnown(this.partials, partials);
  }

  private layoutTemplate(name: string): Template {
    const { prefix, suffix } = this.settings;
    if (staysInFolder(name)) return this.template(prefix + name + suffix);
    throw new WebMvcError('WEBMVC_NO_SUCH_TEMPLATE', `The layout "${name}" is not a name below ${prefix}.`);
  }

  private template(path: string): Template {
    const template = this.files.get(path);
    if (template) return template;
    const file = this.servletContext.getRealPath(path) ?? `${path}, as startServer was given no webRoot`;
    throw new WebMvcError('WEBMVC_NO_SUCH_TEMPLATE', `There is no template ${file}. Create it, or correct the name.`);
  }

  private attempt(path: string, page: Page): MaybePromise<string> {
    const { model, request, layout } = page;
    const outer = this.page;
    this.page = page;
    try {
      const html = this.wrap(this.run(this.template(path), model), page);
      if (!page.pending) return html;
    } catch (error) {
      if (!page.pending) throw error;
    } finally {
      this.page = outer;
    }
    return page.pending.then(() => this.attempt(path, new Page(model, request, layout, page.resolved)));
  }

  /** A layout can name a layout of its own. */
  private wrap(html: string, page: Page): string {
    for (let depth = 0; page.layout !== undefined; depth++) {
      const { layout, model, sections } = page;
      if (depth === DEEPEST_LAYOUT) {
        throw new WebMvcError('WEBMVC_LAYOUT_LOOP', `The layout "${layout}" is inside itself. Remove its {{layout}}.`);
      }
      page.layout = undefined;
      const context = Object.assign(createRecord<unknown>(), model, sections);
      context.body = new SafeString(html);
      html = this.run(this.layoutTemplate(layout), context);
    }
    return html;
  }

  private run(template: Template, context: Hash): string {
    const { helpers, partials, hooks } = this;
    const { decorators } = this.compiler;
    try {
      // Called as a partial, a template takes these as they are. Otherwise it would build them anew each time.
      const data = { root: context };
      return template(context, {
        partial: true,
        data,
        helpers,
        partials,
        decorators,
        hooks,
        protoAccessControl: PROTOTYPE_ACCESS,
      });
    } catch (thrown) {
      throw new WebMvcError('WEBMVC_TEMPLATE_FAILED', `${hooks.at}: ${toError(thrown).message}`, { cause: thrown });
    }
  }

  private findPartials(): Record<string, Template> {
    const { partials: folder, suffix } = this.settings;
    const partials = createRecord<Template>();
    for (const file of this.files.list(folder, suffix) ?? []) {
      const path = folder + file;
      partials[file.slice(0, file.length - suffix.length)] = (context, options) =>
        this.template(path)(context, options);
    }
    return partials;
  }
}

const ENGINES_ATTRIBUTE = 'webmvc.Handlebars.engines';

/** The engines of an application's resolvers, which its `*.hbs` servlet borrows. */
export function enginesOf(servletContext: ServletContext): HandlebarsEngine[] {
  const engines = servletContext.getAttribute<HandlebarsEngine[]>(ENGINES_ATTRIBUTE) ?? [];
  servletContext.setAttribute(ENGINES_ATTRIBUTE, engines);
  return engines;
}
