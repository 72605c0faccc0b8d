import type { ParseArgsConfig } from 'node:util';

/** The options as they were given. */
export type Options = Readonly<Record<string, string | boolean | (string | boolean)[] | undefined>>;

/** One subcommand of `webmvc`. */
export interface Command {
  readonly name: string;
  readonly summary: string;
  /** The names of its arguments, all required. */
  readonly operands: readonly string[];
  readonly options: Readonly<Record<string, Option>>;
  /** Resolves to the text for standard output. */
  run(operands: string[], options: Options): Promise<string>;
}

/** An option as `parseArgs` takes it, with its help. */
export type Option = NonNullable<ParseArgsConfig['options']>[string] & {
  /** What its value is called in the help. */
  readonly value?: string;
  readonly help: string;
};

/** The command line is wrong. It ends in exit code 2, and any other error in 1. */
export class UsageError extends Error {}
