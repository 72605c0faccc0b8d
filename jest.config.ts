import type { Config } from 'jest';

const config: Config = {
  testMatch: ['<rootDir>/{src,samples,scripts}/**/*.test.ts'],
  // System tests need a browser, Redis or nginx: `npm run test:system` runs them.
  testPathIgnorePatterns: ['/node_modules/', '/fixtures/', '\\.system\\.test\\.ts$'],
  modulePathIgnorePatterns: ['<rootDir>/(dist|build|bench)/'],
  moduleNameMapper: { '^webmvc$': '<rootDir>/src/index.ts', '^webmvc/(.+)$': '<rootDir>/src/$1/index.ts' },
  // `npm run typecheck` reports type errors; here the compiler only has to emit the same metadata as the build.
  transform: {
    '\\.ts$': ['ts-jest', { diagnostics: { ignoreCodes: [151002], exclude: ['**'] }, tsconfig: { noEmit: false } }],
  },
  testTimeout: 30_000,
  // Each worker holds a compiler, so more of them cost more than they gain.
  maxWorkers: 2,
};

export default config;
