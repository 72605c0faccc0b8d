import type { Question } from '../config/diagnosis/probe';

// What the command and the inspector tell each other. They can be of different versions, so only ever add to it.

/** The environment variable that carries a job, as JSON. */
export const JOB_VARIABLE = 'WEBMVC_INSPECTOR_JOB';

/** What to find out about the application. */
export type Task = { kind: 'routes' } | { kind: 'explain'; question: Question } | { kind: 'openapi' };

/** A task, with the application that it is about. */
export interface Job {
  readonly entry: string;
  readonly task: Task;
  readonly json: boolean;
  /** Only for an entry that does not start the application itself. */
  readonly webRoot: string | undefined;
  readonly contextPath: string | undefined;
}

/** The text for standard output, or for standard error. */
export type Outcome = { readonly output: string } | { readonly error: string };

/** The application can send messages too, so ours has a name. */
export interface Reply {
  readonly webmvcInspector?: Outcome;
}
