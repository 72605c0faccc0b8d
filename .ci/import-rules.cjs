// A folder of src/ imports only from the rows above its own.
const rows = [
  ['core'],
  ['http'],
  ['path'],
  ['context'],
  ['binding'],
  ['converter'],
  ['servlet'],
  ['spi'],
  ['handler'],
  ['view', 'resource', 'i18n', 'multipart', 'flash'],
  ['method', 'function'],
  ['dispatcher'],
  ['config'],
  ['testing', 'openapi', 'redis'],
  ['cli'],
];

const direction = rows.flatMap((row, index) =>
  row.map((folder) => ({
    name: `${folder}-imports-upwards`,
    severity: 'error',
    from: { path: `^src/${folder}/` },
    to: { path: '^src/', pathNot: `^src/(${[folder, ...rows.slice(0, index).flat()].join('|')})/` },
  })),
);

module.exports = {
  forbidden: [
    ...direction,
    {
      name: 'no-cycles',
      severity: 'error',
      from: {},
      // Contracts may name each other's types, as a request names its context: nothing of that is left at run time.
      to: { circular: true, viaOnly: { dependencyTypesNot: ['type-only'] } },
    },
    {
      name: 'main-entry-stays-light',
      severity: 'error',
      from: { path: '^src/index\\.ts$' },
      to: { path: '^src/(testing|openapi|redis|cli)/' },
    },
  ],
  options: {
    exclude: '\\.test\\.ts$|/fixtures/|^src/test-support/',
    doNotFollow: 'node_modules',
    tsPreCompilationDeps: true,
  },
};
