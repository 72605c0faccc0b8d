import type { Command } from './command';

/** The text of `webmvc --help`. */
export function overview(commands: readonly Command[]): string {
  return `Usage: webmvc COMMAND [OPTIONS]

Commands:
${table(commands.map((command) => [synopsisOf(command), command.summary]))}

Options:
${table([
  ['-h, --help', "Show this help, or after a command, that command's."],
  ['-v, --version', 'Show the version.'],
])}

ENTRY is the application's compiled main file, such as dist/main.js.
`;
}

/** The text of `webmvc COMMAND --help`. */
export function commandHelp(command: Command): string {
  const options = Object.entries(command.options).map(([name, { short, value, help }]): Row => [
    `${short ? `-${short},` : '   '} --${name}${value ? ` ${value}` : ''}`,
    help,
  ]);
  return `Usage: webmvc ${synopsisOf(command)} [OPTIONS]

${command.summary}

Options:
${table([...options, ['-h, --help', 'Show this help.']])}
`;
}

type Row = readonly [term: string, meaning: string];

function synopsisOf({ name, operands }: Command): string {
  return [name, ...operands].join(' ');
}

function table(rows: readonly Row[]): string {
  const width = Math.max(...rows.map(([term]) => term.length));
  return rows.map(([term, meaning]) => `  ${term.padEnd(width)}  ${meaning}`).join('\n');
}
