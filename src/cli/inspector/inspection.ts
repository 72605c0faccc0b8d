import { existsSync, readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { deploy } from '../../config/deploy';
import { INSPECTOR, type Inspector } from '../../config/development';
import * as ownDiagnosis from '../../config/diagnosis';
import type { ServletContext } from '../../servlet/servlet-context';
import type { Job, Outcome, Reply } from '../job';
import { describeFailure } from './describe-failure';
import { applicationIn } from './exported-application';
import { keepPortsClosed } from './keep-ports-closed';
import { perform } from './perform';

const STARTS_ITSELF = /\b(startServer|createRequestListener)\b/;

/** Inside the application's process: waits for the application, looks at it, stops it and exits. */
export class Inspection {
  private hasApplication = false;
  private context: ServletContext | undefined;
  private isEnding = false;

  constructor(private readonly job: Job) {}

  begin(): void {
    keepPortsClosed();
    const inspector: Inspector = (start, diagnosis) => new Promise(() => this.take(start, diagnosis));
    Object.assign(globalThis, { [INSPECTOR]: inspector });
    process.on('uncaughtException', (error) => this.fail(error));
    process.on('disconnect', () => process.exit(1));
    process.channel?.unref();

    process.once('beforeExit', () => this.useExports(true));
    // An entry that starts its application may first wait for something, and its options count. Any other may be a
    // module of exports that keeps a timer, so that the process never runs out of work.
    if (!STARTS_ITSELF.test(readFileSync(this.job.entry, 'utf8'))) setImmediate(() => this.useExports(false));
  }

  private useExports(isLastChance: boolean): void {
    if (this.hasApplication) return;
    const { entry, contextPath, webRoot = existsSync('webapp') ? 'webapp' : undefined } = this.job;
    const use = (exported: object): void => {
      const application = applicationIn(exported);
      if (application) this.take(() => deploy(application, { contextPath, webRoot }), ownDiagnosis);
      else if (isLastChance && !this.hasApplication) throw noApplication(entry);
    };
    // Node has the entry in its cache, so this does not run it again.
    import(pathToFileURL(entry).href).then(use).catch((error: unknown) => this.fail(error));
  }

  /** Only the first application of a process is started. */
  private take(...[start, diagnosis]: Parameters<Inspector>): void {
    if (this.hasApplication) return;
    this.hasApplication = true;
    start()
      .then((context) => perform(this.job, (this.context = context), diagnosis))
      .then(
        (output) => this.end({ output }),
        (error: unknown) => this.fail(error),
      );
  }

  private fail(error: unknown): void {
    void this.end({ error: describeFailure(error, this.job.entry) });
  }

  private async end(outcome: Outcome): Promise<void> {
    if (this.isEnding) return;
    this.isEnding = true;
    await new Promise((sent) => process.send?.({ webmvcInspector: outcome } satisfies Reply, sent));
    await this.context?.deployment.stop();
    process.exit();
  }
}

function noApplication(entry: string): Error {
  return new Error(
    `${entry} does not call startServer or createRequestListener, and exports no initializer or @Configuration class.`,
  );
}
