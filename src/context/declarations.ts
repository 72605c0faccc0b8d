import { fileURLToPath } from 'node:url';
import type { Class } from '../core/classes';

/** The file that some code runs from. Source maps play no part: it is the file that Node loaded. */
export interface Origin {
  readonly file: string;
  readonly isEsModule: boolean;
  /** Whether the framework's own code is in the same file. */
  readonly isBundle: boolean;
}

const FRAMES = 40;
/** The function through which tsc, esbuild and swc apply decorators. */
const DECORATE_HELPER = /^_+(ts_)?decorate(Class)?\d*$/;

// Like annotations, these are facts about classes, and the same for every context.
const origins = new WeakMap<Class, Origin>();
const componentsByFile = new Map<string, Set<Class>>();

/** Notes the file of a class that is being decorated. */
export function recordOrigin(type: Class): Origin {
  const origin = origins.get(type) ?? declaringOrigin();
  origins.set(type, origin);
  return origin;
}

/** Notes a component under its file, so that a scan finds it whether or not it is exported. */
export function recordComponent(type: Class): void {
  const { file } = recordOrigin(type);
  componentsByFile.set(file, (componentsByFile.get(file) ?? new Set<Class>()).add(type));
}

/** The file that `recordOrigin` noted for a class. */
export function originOf(type: Class): Origin | undefined {
  return origins.get(type);
}

/** The components that a file has declared so far, in order. */
export function componentsIn(file: string): Class[] {
  return [...(componentsByFile.get(file) ?? [])];
}

/** The origin of the code that called the function that calls this one. */
export function callerOrigin(): Origin {
  const frames = callStack();
  return originAt(frames[2], frames);
}

function declaringOrigin(): Origin {
  const frames = callStack();
  const helper = frames.findIndex((frame) => DECORATE_HELPER.test(frame.getFunctionName() ?? ''));
  if (helper >= 0) return originAt(frames[helper + 1], frames);
  // Applied by hand or minified. The first three files are this one, the annotation's and `defineAnnotation`'s.
  const files = [...new Set(frames.map((frame) => frame.getFileName()))];
  const file = files.slice(3).find((name) => name && !/^node:|reflect-metadata/.test(name));
  const isBundle = frames[3]?.getFileName() === files[0];
  return originAt(isBundle ? frames[0] : frames.find((frame) => frame.getFileName() === file), frames);
}

function originAt(frame: NodeJS.CallSite | undefined, frames: NodeJS.CallSite[]): Origin {
  const name = frame?.getFileName() ?? '';
  const isEsModule = name.startsWith('file:');
  return { file: isEsModule ? fileURLToPath(name) : name, isEsModule, isBundle: name === frames[0]?.getFileName() };
}

/** Raw frames, from the caller's outwards. No text is formatted, which is what makes a stack trace slow. */
function callStack(): NodeJS.CallSite[] {
  const { prepareStackTrace, stackTraceLimit } = Error;
  Object.assign(Error, { prepareStackTrace: (_: Error, frames: unknown) => frames, stackTraceLimit: FRAMES });
  try {
    const holder = { stack: [] };
    Error.captureStackTrace(holder, callStack);
    return holder.stack;
  } finally {
    Object.assign(Error, { prepareStackTrace, stackTraceLimit });
  }
}
