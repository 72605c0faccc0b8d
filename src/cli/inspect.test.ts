import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { buildPackage, compile, installed, project, webmvc } from './fixtures/workspace';

const APPLICATION = `
import * as mvc from 'webmvc';
console.log('entry runs');

@mvc.RestController
class Books {
  @mvc.PostMapping({ path: '/books', consumes: 'application/json' }) add() { console.log('handler runs'); }
  @mvc.PreDestroy async stop() { await new Promise((done) => setTimeout(done, 10)); console.log('stopped'); }
}

@mvc.Configuration @mvc.ComponentScan @mvc.EnableWebMvc
class Config {}

class Initializer {
  onStartup(context) {
    context.addServlet('app', new mvc.DispatcherServlet(new mvc.AnnotationConfigWebApplicationContext(Config))).addMapping('/app/*');
  }
}
`;
const SCANNED = `
import { GetMapping, RestController } from 'webmvc';
@RestController class Authors { @GetMapping('/authors') list() {} }
`;
const TIMER = 'setInterval(() => {}, 1000);';

let command, library;
beforeAll(() => void ([command, library] = [buildPackage(), buildPackage()]));

/** The command is another copy of webmvc than the project's. */
function inspect(ending, [name, ...args], entry = 'main.js') {
  const module = entry.endsWith('.mjs') ? 'esnext' : 'commonjs';
  const files = { [entry]: compile(APPLICATION + ending, module), 'web/authors.js': compile(SCANNED) };
  return webmvc(command, project(files, { webmvc: library }), name, entry, ...args);
}

const pathsIn = (stdout) =>
  JSON.parse(stdout).servlets.flatMap(({ mappings }) =>
    mappings.flatMap(({ routes }) => routes.flatMap(({ paths }) => paths)),
  );

describe('an entry', () => {
  it.each([
    ['calls startServer', 'mvc.startServer(Config).then(() => console.log("served"));', 'main.js', ''],
    [
      'awaits it as an ES module',
      'await mvc.startServer(new Initializer()); console.log("served");',
      'main.mjs',
      '/app',
    ],
    [
      'calls it only as the main module',
      'if (require.main === module) mvc.startServer(Initializer);',
      'main.js',
      '/app',
    ],
    [
      'exports, and calls it later',
      'export { Config }; setTimeout(() => mvc.startServer(Config, { contextPath: "/x" }), 50);',
      'main.js',
      '/x',
    ],
    ['calls createRequestListener', 'mvc.createRequestListener(Config);', 'main.js', ''],
    ['keeps a timer', `${TIMER} mvc.startServer(Config);`, 'main.js', ''],
    ['exports a configuration', `${TIMER} export { Config, Books };`, 'main.js', ''],
    [
      'exports an initializer',
      'export { Config, Initializer }; export const one = new Initializer();',
      'main.mjs',
      '/app',
    ],
    ['has a default export', 'export default Config; export { Initializer };', 'main.js', ''],
    ['is the export', 'module.exports = new Initializer();', 'main.js', '/app'],
  ])('that %s is run once, scanned and stopped', async (_, ending, entry, prefix) => {
    const { code, stdout, stderr } = await inspect(ending, ['routes', '--json'], entry);
    expect({ code, stderr }).toEqual({ code: 0, stderr: 'entry runs\nstopped\n' });
    expect(pathsIn(stdout)).toEqual([`${prefix}/authors`, `${prefix}/books`]);
  });

  it('that only exports can be given a context path', async () => {
    const { stdout } = await inspect('export { Config };', ['routes', '--context-path', '/shop']);
    expect(stdout).toMatch(/POST +\/shop\/books +Books\.add +consumes=\[application\/json\]/);
  });

  it('cannot spoil the output, even through the descriptor', async () => {
    const ending = 'require("fs").writeSync(1, "raw"); process.send("ready"); mvc.startServer(Config);';
    expect(pathsIn((await inspect(ending, ['routes', '--json'])).stdout)).toHaveLength(2);
  });

  it('opens no port, not even with a server of its own', async () => {
    const holder = createServer().listen(0, '127.0.0.1');
    await once(holder, 'listening');
    const address = JSON.stringify({ port: holder.address().port, host: '127.0.0.1' });
    const ending = `require('http').createServer().listen(${address}, () => mvc.startServer(Config, ${address}));`;
    const { code } = await inspect(ending, ['routes']);
    holder.close();
    expect(code).toBe(0);
  });

  it('in TypeScript runs through the tsx of its project', async () => {
    const files = {
      'main.ts': `${APPLICATION} mvc.startServer(Config);`,
      'authors.ts': SCANNED,
      'tsconfig.json': '{ "compilerOptions": { "experimentalDecorators": true } }',
    };
    const without = await webmvc(command, project(files, { webmvc: library }), 'routes', 'main.ts');
    expect(without).toMatchObject({ code: 1, stderr: expect.stringContaining('Build first') });
    const cwd = project(files, { webmvc: library, tsx: installed('tsx') });
    expect(pathsIn((await webmvc(command, cwd, 'routes', 'main.ts', '--json')).stdout)).toEqual(['/authors', '/books']);
  });

  it('that is a bundle has its routes listed', async () => {
    const source = project({ 'main.js': compile(`${APPLICATION} mvc.startServer(Config);`) }, { webmvc: library });
    const cwd = project();
    const flags = ['--bundle', '--platform=node', '--log-level=error', `--outdir=${cwd}`];
    execFileSync(installed('.bin/esbuild'), ['main.js', ...flags], { cwd: source });
    expect(pathsIn((await webmvc(command, cwd, 'routes', 'main.js', '--json')).stdout)).toEqual(['/books']);
  });
});

describe('a failure', () => {
  it.each([
    [
      'a bad configuration',
      'mvc.startServer(Config, { webRoot: "none" }).catch(() => {});',
      /^WEBMVC_BAD_OPTION: The webRoot "none".*\n$/,
    ],
    ['an error in the entry', 'null.x;', /^TypeError: Cannot read .*\n {2}at .*main\.js:\d+:\d+\)?\n$/],
    ['an entry without an application', '', /^.*main\.js does not call startServer .*\n$/],
    ['an entry that exits', 'process.exit(3);', /^main\.js ended with exit code 3 before .*\n$/],
  ])('such as %s is told without a stack', async (_, ending, message) => {
    const { code, stdout, stderr } = await inspect(ending, ['routes']);
    expect([code, stdout]).toEqual([1, '']);
    expect(stderr.replace('entry runs\nwebmvc: ', '')).toMatch(message);
  });

  it('to start at all ends at the timeout', async () => {
    const { code, stderr } = await inspect(TIMER, ['routes', '--timeout', '0.5']);
    expect([code, stderr]).toEqual([1, expect.stringContaining('has not started an application after 0.5 s')]);
  });
});

describe('explain', () => {
  const explain = (...args) => inspect('mvc.startServer(Initializer);', ['explain', ...args]);

  it('takes headers, and runs no handler', async () => {
    const { stdout, stderr } = await explain('post', '/app/books', '-H', 'Content-Type: application/json', '--json');
    expect([JSON.parse(stdout).winner.handler, stderr]).toEqual(['Books.add', 'entry runs\nstopped\n']);
  });

  it('takes a URL as a browser shows it, and succeeds in explaining a 404', async () => {
    const { code, stdout } = await explain('GET', 'http://localhost:8080/authors?q=é a#top');
    expect(code).toBe(0);
    expect(stdout).toMatch(/^GET \/authors\?q=%C3%A9%20a\n404 Not Found[^]*the \/app prefix is missing/);
  });
});

it('prints the OpenAPI document', async () => {
  const document = JSON.parse((await inspect('mvc.startServer(Config);', ['openapi'])).stdout);
  expect([document.openapi, Object.keys(document.paths).sort()]).toEqual([
    expect.stringMatching(/^3\.1/),
    ['/authors', '/books'],
  ]);
});
