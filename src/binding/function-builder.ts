/**
 * Builds a function from source text, one statement for each field of a class. A loop over field names is several
 * times slower, since the engine then sees every class at the same place and can specialise for none.
 * The text never holds anything from a request: names come from declarations, and values come in through `scope`.
 */
export class FunctionBuilder {
  private readonly scope: unknown[] = [];
  private readonly statements: string[] = [];

  /** The name under which statements can use a value. */
  refer(value: unknown): string {
    return `$${this.scope.push(value) - 1}`;
  }

  add(statement: string): void {
    this.statements.push(statement);
  }

  build<F>(...parameters: string[]): F {
    const constants = this.scope.map((_, index) => `const $${index} = scope[${index}];`).join('\n');
    const source = `'use strict';\n${constants}\nreturn (${parameters.join()}) => {\n${this.statements.join('\n')}\n};`;
    return new Function('scope', source)(this.scope) as F;
  }
}

/** The expression for a property, whatever its name. */
export function propertyOf(owner: string, key: string | number): string {
  return `${owner}[${JSON.stringify(key)}]`;
}
