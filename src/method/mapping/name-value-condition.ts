const EXPRESSION = /^(?:(!?)([^=]*)|([^=]*?)(!?)=(.*))$/s;

interface Expression {
  readonly name: string;
  readonly value: string | undefined;
  readonly isNegated: boolean;
}

/** Conditions on parameters or headers: `name`, `!name`, `name=value` and `name!=value`. All must hold. */
export class NameValueCondition {
  readonly texts: readonly string[];
  private readonly expressions: readonly Expression[];

  constructor(texts: readonly string[]) {
    this.texts = [...new Set(texts)];
    this.expressions = this.texts.map(parseExpression);
  }

  holds(valueOf: (name: string, asksForValue: boolean) => string | undefined): boolean {
    return this.expressions.every(({ name, value, isNegated }) => {
      const actual = valueOf(name, value !== undefined);
      return (value === undefined ? actual !== undefined : actual === value) !== isNegated;
    });
  }

  /** More conditions come first, then more that ask for a value. */
  compareTo(other: NameValueCondition): number {
    return other.expressions.length - this.expressions.length || other.valueCount() - this.valueCount();
  }

  private valueCount(): number {
    return this.expressions.filter(({ value, isNegated }) => value !== undefined && !isNegated).length;
  }
}

/** Takes `name`, `!name`, `name=value` or `name!=value` apart. */
export function parseExpression(text: string): Expression {
  const [, notName, bareName, name, notValue, value] = EXPRESSION.exec(text)!;
  return { name: bareName ?? name!, value, isNegated: (notName ?? notValue) === '!' };
}
