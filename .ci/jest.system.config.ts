import type { Config } from 'jest';
import base from '../jest.config';

/** The tests that need a browser, Redis or nginx. */
const config: Config = {
  ...base,
  rootDir: '..',
  testMatch: ['<rootDir>/{src,samples,scripts}/**/*.system.test.ts'],
  testPathIgnorePatterns: ['/node_modules/', '/fixtures/'],
  testTimeout: 60_000,
  // They share the machine with the servers that they start.
  maxWorkers: 1,
};

export default config;
