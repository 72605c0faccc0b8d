import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { main } from './main';

async function run(...args) {
  const [stdout, stderr] = [process.stdout, process.stderr].map((stream) =>
    jest.spyOn(stream, 'write').mockReturnValue(true),
  );
  const code = await main(args);
  const result = { code, stdout: stdout.mock.calls.join(''), stderr: stderr.mock.calls.join('') };
  jest.restoreAllMocks();
  return result;
}

it('prints its version', async () => {
  const { version } = JSON.parse(readFileSync(join(__dirname, '../../package.json'), 'utf8'));
  expect(await run('--version')).toEqual({ code: 0, stdout: `${version}\n`, stderr: '' });
});

it.each([
  [['--help'], /new DIR[^]*routes ENTRY[^]*explain ENTRY METHOD URL[^]*openapi ENTRY/],
  [['explain', '--help'], /-H, --header/],
  [['help', 'new'], /--from SPEC/],
])('helps with %j', async (args, text) => {
  expect(await run(...args)).toEqual({ code: 0, stdout: expect.stringMatching(text), stderr: '' });
});

it.each([
  [[], 'Usage: webmvc'],
  [['rotes'], 'Did you mean "routes"?'],
  [['--nope'], 'There is no option "--nope"'],
  [['routes'], '"routes" needs ENTRY'],
  [['new', ''], '"new" needs DIR'],
  [['new', 'a', '--from'], '--from'],
  [['routes', 'a.js', 'b.js'], '"b.js" is one argument too many'],
  [['routes', 'a.js', '--yaml'], "Unknown option '--yaml'."],
  [['routes', 'a.js', '--timeout', 'soon'], '--timeout must be a number'],
  [['explain', 'a.js'], 'needs METHOD and URL'],
  [['explain', 'a.js', '/x', 'GET'], '"/x" is no HTTP method'],
  [['explain', 'a.js', 'GET', 'x'], 'must start with "/"'],
  [['explain', 'a.js', 'GET', '/x', '-H', 'Accept'], '"Accept" is no header'],
  [['dev', 'src/main.ts'], 'the file that tsc will write'],
])('takes %j for a usage error', async (args, text) => {
  expect(await run(...args)).toEqual({ code: 2, stdout: '', stderr: expect.stringContaining(text) });
});

it.each([
  [['routes', 'none/main.js'], /^webmvc: There is no file .*main\.js\. Has the project been built\?\n$/],
  [['dev', 'dist/main.js', '-p', 'none.json'], /^webmvc: There is no .*none\.json\. .*\n$/],
])('fails on %j in one line', async (args, text) => {
  expect(await run(...args)).toEqual({ code: 1, stdout: '', stderr: expect.stringMatching(text) });
});
