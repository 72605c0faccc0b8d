import { WebMvcError } from '../../core/errors';

/** The partials that templates name outright, and those that they define inline. */
export class PartialNames {
  private readonly used = new Map<string, hbs.AST.SourceLocation>();
  private readonly inline = new Set<string>();

  /** A partial with a block can do without a definition, and a computed name is not known yet. */
  noteUse({ type, name, loc }: Pick<hbs.AST.PartialStatement, 'name' | 'loc'> & { type: string }): void {
    if (type !== 'PartialStatement' || name.type === 'SubExpression' || name.data) return;
    this.used.set(String(name.original), loc);
  }

  noteInline({ params: [name] }: hbs.AST.DecoratorBlock): void {
    this.inline.add(String((name as hbs.AST.StringLiteral | undefined)?.original));
  }

  assertKnown(files: object, folder: string): void {
    for (const [name, { source, start }] of this.used) {
      if (name in files || this.inline.has(name)) continue;
      throw new WebMvcError(
        'WEBMVC_NO_SUCH_TEMPLATE',
        `${source}, line ${start.line}: There is no partial "${name}" in ${folder}. Create it, or correct the name.`,
      );
    }
  }
}
