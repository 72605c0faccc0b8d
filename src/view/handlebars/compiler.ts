import type HandlebarsModule from 'handlebars';
import { toError, WebMvcError } from '../../core/errors';
import { lazy } from '../../core/lazy';
import { CONTROL_HELPERS, PARTIAL_CONTEXT } from './control-helpers';
import type { NativeHelper } from './helper';
import { PartialNames } from './partial-names';

// Everything that relies on the inside of Handlebars' compiler is in this file.

// eslint-disable-next-line @typescript-eslint/no-require-imports
const handlebars = lazy(() => require('handlebars') as typeof HandlebarsModule);

/** A compiled template. It takes the options that Handlebars gives to a partial. */
export type Template = (context: unknown, options: object) => string;

/** What compiled templates find as `container.hooks`. */
export interface Hooks {
  /** The file and line that were last reached, for the error if something fails. */
  at: string;
  escape(value: unknown): string;
  admit(owner: unknown, name: string, value: unknown): unknown;
  blockHelperMissing: NativeHelper;
  scopedBlock: typeof scopedBlock;
}

interface Container {
  nullContext: object;
  program(index: number, data: unknown, paramCount: number, params: unknown, scopes: unknown[]): Template;
}

/**
 * A block of a template that uses `../`. Handlebars tells whether the block opens a new scope with `!=`, which turns an
 * object into text: that fails for one without a prototype, as the model is, and takes the list `['a']` for `'a'`.
 */
export function scopedBlock(container: Container, ...args: Parameters<Container['program']>): Template {
  const [index, data, paramCount, params, scopes] = args;
  const inSameScope = container.program(...args);
  const isSame = (context: unknown): boolean =>
    (context ?? null) === (scopes[0] ?? null) || (context === container.nullContext && scopes[0] === null);
  const block: Template = (context, options) =>
    isSame(context)
      ? inSameScope(context, options)
      : container.program(index, data, paramCount, params, [context, ...scopes])(context, options);
  return Object.assign(block, inSameScope);
}

type Call = hbs.AST.MustacheStatement & { path: hbs.AST.PathExpression };

interface AstCompiler {
  compiler: unknown;
  classifySexpr(call: Call): 'helper' | 'simple' | 'ambiguous';
  Hash(hash: hbs.AST.Hash): void;
  DecoratorBlock(block: hbs.AST.DecoratorBlock): void;
  PartialStatement(partial: Omit<hbs.AST.PartialStatement, 'hash'> & { hash?: hbs.AST.Hash | undefined }): void;
}

interface CodeGenerator {
  compiler: unknown;
  source: { currentLocation: hbs.AST.SourceLocation };
  nameLookup(owner: unknown, name: string, type: string): unknown;
  aliasable(code: string): unknown;
  matchExistingProgram(program: unknown): unknown;
  programExpression(id: number): string;
}

type Instance = typeof HandlebarsModule & {
  Compiler: new () => AstCompiler;
  JavaScriptCompiler: new () => CodeGenerator;
};

const ARGUMENT_COUNTS: Readonly<Record<string, number>> = { if: 1, unless: 1, with: 1, each: 1, lookup: 2 };

/** A Handlebars instance of its own, which knows every helper when it compiles. */
export class TemplateCompiler {
  readonly partialNames = new PartialNames();
  private readonly instance = handlebars().create() as Instance;
  private readonly options: CompileOptions;

  /** `{{name}}` alone calls only the `bareHelpers`. Any other name is read from the model. */
  constructor(helperNames: readonly string[], bareHelpers: ReadonlySet<string>) {
    const knownHelpers = { log: false, ...Object.fromEntries(helperNames.map((name) => [name, true])) };
    // Indenting a partial's output would change the text in a `<textarea>` or `<pre>`.
    this.options = { knownHelpers, knownHelpersOnly: true, preventIndent: true };
    this.instance.Compiler = extendCompiler(this.instance, bareHelpers, this.partialNames);
    this.instance.JavaScriptCompiler = extendGenerator(this.instance);
    this.instance.registerHelper('each', CONTROL_HELPERS.each as HandlebarsModule.HelperDelegate);
  }

  get decorators(): object {
    return this.instance.decorators;
  }

  /** Renders `{{#name}}…{{/name}}` for a value of the model. */
  get section(): NativeHelper {
    return this.instance.helpers.blockHelperMissing!;
  }

  compile(text: string, file: string): Template {
    try {
      const template = this.instance.compile(text, { ...this.options, srcName: file } as CompileOptions);
      // Handlebars would put the work, and its errors, off until the first use.
      (template as unknown as { _setup(options: object): void })._setup({ partial: true });
      return template;
    } catch (thrown) {
      const error = toError(thrown) as Error & { lineNumber?: number };
      const line = error.lineNumber ?? /line (\d+)/.exec(error.message)?.[1] ?? 1;
      const reason = error.message
        .replace(/ - \d+:\d+$/, '.')
        .replace(
          /^You specified knownHelpersOnly.* helper (.*)\.$/,
          'There is no helper "$1". Correct or register it.',
        );
      throw new WebMvcError('WEBMVC_TEMPLATE_SYNTAX', `${file}, line ${line}: ${reason}`, { cause: thrown });
    }
  }
}

function extendCompiler(
  { Compiler, Exception }: Instance,
  bareHelpers: ReadonlySet<string>,
  partialNames: PartialNames,
): new () => AstCompiler {
  return class Extended extends Compiler {
    override compiler = Extended;

    override classifySexpr(call: Call): ReturnType<AstCompiler['classifySexpr']> {
      const kind = super.classifySexpr(call);
      if (kind !== 'helper') return kind;
      const name = call.path.original;
      const type: string = call.type;
      const count = Object.hasOwn(ARGUMENT_COUNTS, name) ? ARGUMENT_COUNTS[name] : undefined;
      const isBare = type !== 'SubExpression' && call.params.length === 0 && !call.hash;
      if (isBare && !(count === 1 && type === 'BlockStatement')) return bareHelpers.has(name) ? 'helper' : 'simple';
      if (count === undefined || (call.params.length === count && (type === 'BlockStatement') === (count === 1)))
        return kind;
      throw new Exception(`Write ${count === 1 ? `{{#${name} value}}…{{/${name}}}` : `{{${name} object key}}`}`, call);
    }

    /** Handlebars fills a hash from its end, which would turn attributes and query parameters around. */
    override Hash(hash: hbs.AST.Hash): void {
      super.Hash({ ...hash, pairs: hash.pairs.toReversed() });
    }

    override DecoratorBlock(block: hbs.AST.DecoratorBlock): void {
      partialNames.noteInline(block);
      super.DecoratorBlock(block);
    }

    override PartialStatement(partial: Parameters<AstCompiler['PartialStatement']>[0]): void {
      partialNames.noteUse(partial);
      const { hash, params, loc } = partial;
      if (!hash || params.length > 1) return super.PartialStatement(partial);
      const pathOf = (...parts: string[]): object => ({
        type: 'PathExpression',
        parts,
        original: parts[0] ?? 'this',
        loc,
      });
      const context = {
        type: 'SubExpression',
        path: pathOf(PARTIAL_CONTEXT),
        params: [params[0] ?? pathOf()],
        hash,
        loc,
      };
      super.PartialStatement({ ...partial, params: [context], hash: undefined });
    }
  };
}

function extendGenerator({ JavaScriptCompiler }: Instance): new () => CodeGenerator {
  return class Extended extends JavaScriptCompiler {
    override compiler = Extended;

    /** A property is read where it is used, so that each place in a template gets its own inline cache. */
    override nameLookup(owner: unknown, name: string, type: string): unknown {
      const { source, start } = this.source.currentLocation;
      const mark = `(container.hooks.at = ${JSON.stringify(`${source}, line ${start.line}`)}, `;
      const key = JSON.stringify(name);
      if (type === 'helper') return [mark, owner, `[${key}])`];
      if (type !== 'context' && (type !== 'data' || name === 'partial-block')) {
        return [mark, super.nameLookup(owner, name, type), ')'].flat();
      }
      return name === '__proto__'
        ? 'undefined'
        : [mark, 'container.hooks.admit(', owner, `, ${key}, `, owner, `[${key}]))`];
    }

    override aliasable(code: string): unknown {
      return super.aliasable(code === 'container.escapeExpression' ? 'container.hooks.escape' : code);
    }

    override programExpression(id: number): string {
      return super
        .programExpression(id)
        .replace(/^container\.program\((?=.*, depths\)$)/, 'container.hooks.scopedBlock(container, ');
    }

    /** Blocks that look alike are not merged, or an error in one would name the other's line. */
    override matchExistingProgram(): undefined {}
  };
}
