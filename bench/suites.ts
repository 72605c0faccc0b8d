import { writeFileSync } from 'node:fs';
import { median, race, ratio, type Sample, type Schedule } from './race';
import { chart, printTable } from './report';
import { ServerProcess } from './server-process';
import { expectReply, type Load, WORKLOADS } from './workloads';

export interface Options extends Schedule {
  readonly servers: readonly string[];
  readonly workloads: readonly string[];
  readonly chart: string | undefined;
}

const STARTS = 5;

/** Every server on every workload. */
async function throughput(options: Options): Promise<void> {
  const { servers, workloads } = options;
  const processes: ServerProcess[] = [];
  for (const name of servers) processes.push(await ServerProcess.start(name));
  const results: Sample[][][] = [];
  for (const title of workloads) {
    const load = WORKLOADS[title]!;
    const runners = servers.map((name, index) => ({ name, origin: processes[index]!.origin, load }));
    for (const { name, origin } of runners) await load.check(origin, name !== 'bare');
    results.push(await race(title, runners, options));
  }

  const table = (title: string, cell: (own: Sample[], all: Sample[][]) => string): void =>
    printTable(
      title,
      workloads,
      servers.map((name, index) => [name, ...results.map((all) => cell(all[index]!, all))]),
    );
  for (const baseline of ['bare', 'fastify'].filter((name) => servers.includes(name))) {
    table(`Times ${baseline}`, (own, all) => ratio(own, all[servers.indexOf(baseline)]!).toFixed(2));
  }
  table('Requests a second', (own) => median(own.map(({ rate }) => rate)).toFixed(0));
  table('99th percentile of latency, ms', (own) => median(own.map(({ p99 }) => p99)).toFixed(1));
  printTable(
    'After the load',
    ['resident MB'],
    servers.map((name, index) => [name, processes[index]!.residentMegabytes().toFixed(0)]),
  );
  if (options.chart) {
    const shares = results.map((all) =>
      all.filter((_, index) => servers[index] !== 'bare').map((own) => ratio(own, all[servers.indexOf('bare')]!)),
    );
    writeFileSync(
      options.chart,
      chart(
        workloads,
        servers.filter((name) => name !== 'bare'),
        shares,
      ),
    );
  }
  await Promise.all(processes.map((each) => each.stop()));
}

/** With 1,000 routes. */
async function startup({ servers }: Options): Promise<void> {
  const starts = servers.map(() => ({ times: [] as number[], sizes: [] as number[] }));
  for (let round = 1; round <= STARTS; round++) {
    console.error(`start-up ${round}/${STARTS}`);
    for (const [index, name] of servers.entries()) {
      const server = await ServerProcess.start(name);
      await WORKLOADS.route!.check(server.origin, false);
      starts[index]!.times.push(server.startTime);
      starts[index]!.sizes.push(server.residentMegabytes());
      await server.stop();
    }
  }
  const rows = starts.map(({ times, sizes }, index) => [
    servers[index]!,
    median(times).toFixed(0),
    median(sizes).toFixed(0),
  ]);
  printTable('Start-up with 1,000 routes', ['ms', 'resident MB'], rows);
}

/** webmvc with 10,000 routes against itself with 10. */
async function scale(options: Options): Promise<void> {
  const [small, large] = [
    await ServerProcess.start('webmvc', { ROUTES: '10' }),
    await ServerProcess.start('webmvc', { ROUTES: '10000' }),
  ];
  const loads: Record<string, (route: number) => Load> = {
    route: (route) => ({ path: `/api/r${route}/users/42?limit=10` }),
    '404': (route) => ({ path: `/api/r${route}/nobody/42`, status: 404 }),
    static: () => WORKLOADS.static!,
  };
  const ratios: string[] = [];
  for (const [title, loadOf] of Object.entries(loads)) {
    const runners = [
      { name: '10 routes', origin: small.origin, load: loadOf(7) },
      { name: '10,000 routes', origin: large.origin, load: loadOf(7500) },
    ];
    for (const { origin, load } of runners) await expectReply(origin, load, load.status ?? 200);
    const [few, many] = await race(`scale, ${title}`, runners, options);
    ratios.push(ratio(many!, few!).toFixed(2));
  }
  printTable('With 10,000 routes, times the rate with 10', Object.keys(loads), [['webmvc', ...ratios]]);
  await Promise.all([small.stop(), large.stop()]);
}

/** What a request-scoped bean and a session add to the `json` workload. */
async function features(options: Options): Promise<void> {
  const plain = await ServerProcess.start('webmvc');
  const scope = await ServerProcess.start('webmvc', { EXTRA: 'scope' });
  const session = await ServerProcess.start('webmvc', { EXTRA: 'session' });
  const cookie = (await expectReply(session.origin, { path: '/session' }, 200)).headers
    .get('Set-Cookie')!
    .split(';')[0]!;
  const runners = [
    { name: 'plain', origin: plain.origin, load: { path: '/json' } },
    { name: 'a request-scoped bean exists', origin: scope.origin, load: { path: '/json' } },
    { name: 'the handler uses that bean', origin: scope.origin, load: { path: '/scoped' } },
    {
      name: 'the handler reads and writes a session',
      origin: session.origin,
      load: { path: '/session', headers: { Cookie: cookie } },
    },
  ];
  for (const { origin, load } of runners)
    await WORKLOADS.json!.check.call({ ...WORKLOADS.json!, ...load }, origin, true);
  const samples = await race('features', runners, options);
  printTable(
    'Times the plain json workload',
    ['rate'],
    runners.map(({ name }, index) => [name, ratio(samples[index]!, samples[0]!).toFixed(2)]),
  );
  await Promise.all([plain.stop(), scope.stop(), session.stop()]);
}

export const SUITES: Record<string, (options: Options) => Promise<void>> = { throughput, startup, scale, features };
