/** Prints a Markdown table. */
export function printTable(title: string, columns: readonly string[], rows: readonly (readonly string[])[]): void {
  const lines = [['', ...columns], ['---', ...columns.map(() => '---:')], ...rows];
  console.log(`\n${title}\n\n${lines.map((cells) => `| ${cells.join(' | ')} |`).join('\n')}`);
}

const COLOURS: Record<string, string> = {
  webmvc: '#1f6feb',
  fastify: '#57606a',
  'nest-fastify': '#9aa4af',
  'nest-express': '#c9d1d9',
};
const [LEFT, TOP, BAR, GAP, SCALE] = [150, 44, 15, 14, 400];

/** Bars for each workload and server, as a share of bare `node:http`. `shares` is by workload, then by server. */
export function chart(
  workloads: readonly string[],
  servers: readonly string[],
  shares: readonly (readonly number[])[],
): string {
  const group = servers.length * BAR + GAP;
  const height = TOP + workloads.length * group;
  const width = LEFT + Math.ceil(SCALE * Math.max(1, ...shares.flat())) + 60;
  const text = (x: number, y: number, content: string, more = ''): string =>
    `<text x="${x}" y="${y}"${more}>${content}</text>`;
  const bars = workloads.flatMap((workload, row) => [
    text(12, TOP + row * group + 11, workload, ' font-weight="bold"'),
    ...servers.flatMap((server, index) => {
      const [y, share] = [TOP + row * group + index * BAR, shares[row]![index]!];
      const length = Math.round(share * SCALE);
      return [
        text(LEFT - 6, y + 11, server, ' text-anchor="end"'),
        `<rect x="${LEFT}" y="${y}" width="${length}" height="${BAR - 2}" fill="${COLOURS[server]}"/>`,
        text(LEFT + length + 5, y + 11, share.toFixed(2)),
      ];
    }),
  ]);
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" font-family="sans-serif" font-size="11">`,
    `<rect width="${width}" height="${height}" fill="#fff"/>`,
    text(12, 22, 'Requests a second, as a share of bare node:http (the dashed line)', ' font-size="13"'),
    `<path d="M${LEFT + SCALE} ${TOP - 8}V${height - 6}" stroke="#c9d1d9" stroke-dasharray="3"/>`,
    ...bars,
    '</svg>\n',
  ].join('\n');
}
