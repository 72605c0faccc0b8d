import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

const SOURCE = /\.([cm]?[jt]s|tsx)$/;
const NEVER_SCANNED = /\.(test|spec|d)\.[cm]?[jt]sx?$/;
const SKIPPED_FOLDER = /^(\.|(node_modules|__tests__|__mocks__)$)/;
const PROJECT_TEST_FOLDER = /^(tests?|coverage)$/;

const LEADING_COMMENT = /^[ \t]*(\/\/.*|\/\*[^]*?\*\/)/gm;
const DECORATOR = /^[ \t]*(export\s+(default\s+)?)?@[\w$]/m;
const CLASS_AFTER_DECORATOR = /(@[\w$.]+|\))\s*(\/\/.*\n\s*)?((export|default|abstract)\s+)*class\s/;
const COMPILED_CLASS_DECORATOR = /=[\w$.,( ]{0,40}_decorate\w*\)?\(\s*\[/;
const APPLIED_BY_HAND = /^[ \t]*(\w+\.)?(Component|Service|Repository|Configuration|(Rest)?Controller(Advice)?)\(/m;
const BROWSER_FRAMEWORK = /(from\s*|require\()['"](@angular\/|@stencil\/|(lit|vue|react)['"/])/;
/** A bundle has the framework's own code in it, and with that this very text. */
const BUNDLED_FRAMEWORK = 'webmvc:source-files';

/** The application's source files in a folder and below, in alphabetical order. Links are not followed. */
export function sourceFilesIn(folder: string, isNested = false): string[] {
  const entries = readdirSync(folder, { withFileTypes: true }).sort((a, b) => (a.name < b.name ? -1 : 1));
  const has = (name: string): boolean => entries.some((entry) => entry.name === name);
  if (isNested && has('WEB-INF')) return [];
  const isProjectRoot = has('package.json');
  return entries.flatMap((entry) => {
    const { name } = entry;
    if (entry.isFile()) return SOURCE.test(name) && !NEVER_SCANNED.test(name) ? [join(folder, name)] : [];
    const isSkipped = SKIPPED_FOLDER.test(name) || (isProjectRoot && PROJECT_TEST_FOLDER.test(name));
    return entry.isDirectory() && !isSkipped ? sourceFilesIn(join(folder, name), true) : [];
  });
}

/** Goes by the extension. */
export function isTypeScript(file: string): boolean {
  return /\.[cm]?tsx?$/.test(file);
}

/** Loading a file runs it, so its text is read first. Any class decorator counts, as it may be composed from ours. */
export function mayDeclareComponent(file: string): boolean {
  const text = readFileSync(file, 'utf8')
    .replace(/^\uFEFF/, '')
    .replace(LEADING_COMMENT, '');
  if (text.includes(BUNDLED_FRAMEWORK)) return false;
  const namesFramework = text.includes('webmvc');
  if (namesFramework && APPLIED_BY_HAND.test(text)) return true;
  if (!namesFramework && BROWSER_FRAMEWORK.test(text)) return false;
  return COMPILED_CLASS_DECORATOR.test(text) || (DECORATOR.test(text) && CLASS_AFTER_DECORATOR.test(text));
}
