import { parseArgs } from 'node:util';
import { toError } from '../core/errors';
import { isWithinEdits } from '../core/spelling';
import { type Command, type Options, UsageError } from './command';
import { dev } from './dev';
import { commandHelp, overview } from './help';
import { explain, openapi, routes } from './inspect';
import { create } from './new';
import { ownManifest } from './own-package';

const COMMANDS: readonly Command[] = [create, dev, routes, explain, openapi];

/** Runs a command line, and resolves to its exit code. */
export async function main([name, ...args]: readonly string[]): Promise<number> {
  if (name === undefined) {
    process.stderr.write(overview(COMMANDS));
    return 2;
  }
  const command = COMMANDS.find((each) => each.name === name);
  try {
    process.stdout.write(command ? await run(command, args) : answerWithoutCommand(name, args));
    return 0;
  } catch (error) {
    process.stderr.write(`webmvc: ${toError(error).message}\n`);
    if (!(error instanceof UsageError)) return 1;
    process.stderr.write(`See "webmvc ${command ? `${name} ` : ''}--help".\n`);
    return 2;
  }
}

function answerWithoutCommand(word: string, [topic]: readonly string[]): string {
  if (['--version', '-v'].includes(word)) return `${ownManifest().version}\n`;
  if (['--help', '-h', 'help'].includes(word)) {
    const command = COMMANDS.find(({ name }) => name === topic);
    return command ? commandHelp(command) : overview(COMMANDS);
  }
  const near = COMMANDS.find(({ name }) => isWithinEdits(word, name, name.length > 3 ? 2 : 1));
  const hint = near ? ` Did you mean "${near.name}"?` : '';
  throw new UsageError(`There is no ${word.startsWith('-') ? 'option' : 'command'} "${word}".${hint}`);
}

async function run(command: Command, args: string[]): Promise<string> {
  const { values, positionals } = parse(command, args);
  if (values.help) return commandHelp(command);
  const missing = command.operands.filter((_, index) => !positionals[index]);
  if (missing.length > 0) throw new UsageError(`"${command.name}" needs ${missing.join(' and ')}.`);
  const extra = positionals[command.operands.length];
  if (extra !== undefined) throw new UsageError(`"${extra}" is one argument too many.`);
  return command.run(positionals, values);
}

function parse({ options }: Command, args: string[]): { values: Options; positionals: string[] } {
  try {
    return parseArgs({ args, options: { ...options, help: { type: 'boolean', short: 'h' } }, allowPositionals: true });
  } catch (error) {
    // After the first sentence comes advice on arguments that start with a dash.
    throw new UsageError(`${toError(error).message.split(/\.\s/, 1)[0]}.`);
  }
}
