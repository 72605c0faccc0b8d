import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import ts from 'typescript';

const ROOT = join(__dirname, '../..');
const read = (file) => readFileSync(join(ROOT, file), 'utf8');
const filesIn = (folder, pattern) =>
  readdirSync(join(ROOT, folder), { recursive: true })
    .map((file) => join(folder, file))
    .filter((file) => pattern.test(file));
const PAGES = ['README.md', ...filesIn('docs', /\.md$/)];

it('has examples that all compile under strict', () => {
  const examples = new Map(
    PAGES.flatMap((page) =>
      [...read(page).matchAll(/^```(?:ts|typescript)\n(.*?)^```/gms)].map((match) => {
        const line = match.input.slice(0, match.index).split('\n').length;
        return [join(ROOT, `${page}.${line}.ts`), `${match[1]}\nexport {};`];
      }),
    ),
  );
  const { options } = ts.parseJsonConfigFileContent(JSON.parse(read('tsconfig.json')), ts.sys, ROOT);
  const host = ts.createCompilerHost(options);
  host.readFile = (file) => examples.get(file) ?? ts.sys.readFile(file);
  // Users' projects have `strict`, and seldom our two extra checks.
  const relaxed = { ...options, noImplicitOverride: false, noUncheckedIndexedAccess: false };
  const program = ts.createProgram([...examples.keys()], relaxed, host);
  const problems = [...examples.keys()].flatMap((file) => {
    const source = program.getSourceFile(file);
    return [...program.getSyntacticDiagnostics(source), ...program.getSemanticDiagnostics(source)];
  });
  expect(examples.size).toBeGreaterThan(PAGES.length);
  expect(ts.formatDiagnostics(problems, host)).toBe('');
}, 300_000);

it('has links that all lead somewhere', () => {
  const anchorsOf = (file) =>
    [...read(file).matchAll(/^#+ (.*)/gm)].map(([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\p{L}\d _-]/gu, '')
        .replaceAll(' ', '-'),
    );
  const broken = PAGES.flatMap((page) =>
    [
      ...read(page)
        .replace(/^```.*?^```/gms, '')
        .matchAll(/\]\((?!https?:)([^)#\s]*)(?:#([^)]+))?\)/g),
    ].flatMap(([link, path, anchor]) => {
      const target = path ? join(dirname(page), path) : page;
      return existsSync(join(ROOT, target)) && (!anchor || anchorsOf(target).includes(anchor))
        ? []
        : [`${page}: ${link}`];
    }),
  );
  expect(broken).toEqual([]);
});

it('lists every page in the README', () => {
  expect(PAGES.slice(1).filter((page) => !read('README.md').includes(`(${page})`))).toEqual([]);
});

it('lists exactly the error codes that the source has', () => {
  const sources = filesIn('src', /\.ts$/).filter((file) => !/\.test\.ts$|fixtures|test-support/.test(file));
  // The name of an environment variable looks like a code, and is kept in a constant named …_VARIABLE.
  const code = /(?<=')(?<!_VARIABLE = ')WEBMVC_[A-Z_]+(?=')/g;
  const thrown = new Set(sources.flatMap((file) => read(file).match(code) ?? []));
  expect(
    read('docs/errors.md')
      .match(/(?<=^\| `)WEBMVC_[A-Z_]+/gm)
      .sort(),
  ).toEqual([...thrown].sort());
});
