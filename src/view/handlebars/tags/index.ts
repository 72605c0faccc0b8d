import type { Tag } from '../helper';
import * as choices from './choices';
import * as errors from './errors';
import * as form from './form';
import * as formats from './formats';
import * as inputs from './inputs';
import * as layout from './layout';
import * as links from './links';
import * as logic from './logic';
import * as request from './request';

/** The built-in helpers: every export of these files is one. */
export const TAGS: Readonly<Record<string, Tag>> = {
  ...choices,
  ...errors,
  ...form,
  ...formats,
  ...inputs,
  ...layout,
  ...links,
  ...logic,
  ...request,
};

/** Those that mean something without arguments. */
export const BARE_TAGS: readonly string[] = ['contextPath', 'errors', 'form', 'hasErrors', 'locale', 'themeName'];
