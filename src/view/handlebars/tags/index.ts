import type { Tag } from '../helper';
import * as layout from './layout';

/** The built-in helpers. */
export const TAGS: Readonly<Record<string, Tag>> = { ...layout };

/** Those that mean something without arguments. */
export const BARE_TAGS: readonly string[] = [];
