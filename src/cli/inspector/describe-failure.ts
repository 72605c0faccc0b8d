import { join } from 'node:path';
import { isTypeScript } from '../../context/source-files';
import { causeChain, toError } from '../../core/errors';
import { OWN_ROOT } from '../own-package';

const NEEDS_TYPES = /WEBMVC_UNKNOWN_\w*TYPE\b/;

/** The message, and of the whole stack only the place in the application's own code. */
export function describeFailure(thrown: unknown, entry: string): string {
  const chain = causeChain(toError(thrown));
  const lines: string[] = [];
  for (const { name, message } of chain) {
    const isKnown = lines.some((line) => line.includes(message));
    const kind = name === 'Error' || message.startsWith('WEBMVC_') ? '' : `${name}: `;
    if (!isKnown) lines.push(`${lines.length > 0 ? 'Caused by: ' : ''}${kind}${message}`);
  }
  const place = placeOf(chain.at(-1)!);
  if (place !== undefined) lines.push(`  ${place}`);
  if (isTypeScript(entry) && NEEDS_TYPES.test(lines[0]!))
    lines.push('To keep the code as it is, build with tsc first, and name the compiled file.');
  return lines.join('\n');
}

/** A coded error names its culprit itself. */
function placeOf({ name, message, stack = '' }: Error): string | undefined {
  if (message.startsWith('WEBMVC_')) return undefined;
  const lines = stack.split('\n').map((line) => line.trim());
  if (name === 'SyntaxError' && /:\d+$/.test(lines[0]!)) return `at ${lines[0]}`;
  const isForeign = (line: string): boolean => /node:|node_modules/.test(line) || line.includes(join(OWN_ROOT, 'dist'));
  return lines.find((line) => /^at .*:\d+:\d+/.test(line) && !isForeign(line));
}
