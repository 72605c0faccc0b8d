import { readdirSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { setTimeout } from 'node:timers/promises';
import {
  AnnotationConfigWebApplicationContext,
  Configuration,
  DispatcherServlet,
  EnableWebMvc,
  FileSystemResource,
  GetMapping,
  type Logger,
  MemorySessionStore,
  RestController,
  type ServletContext,
  SseEmitter,
  startServer,
} from 'webmvc';
import { ShowcaseInitializer } from '../../samples/showcase/showcase-initializer';
import type { Measures } from './showcase-process';

// The showcase as a child process. It sends its port, and answers each message with its measures.

/** Responses that are long enough for a client to leave in the middle. */
@RestController
class LongResponses {
  @GetMapping('/file')
  file(): FileSystemResource {
    return new FileSystemResource(process.execPath);
  }

  @GetMapping('/emitter')
  emitter(): SseEmitter {
    const emitter = new SseEmitter(0);
    const timer = setInterval(() => void emitter.send('tick'), 5);
    emitter.onCompletion(() => clearInterval(timer));
    return emitter;
  }

  @GetMapping({ path: '/iterable', produces: 'text/event-stream' })
  async *iterable(): AsyncGenerator<string> {
    for (;;) yield await setTimeout(5, 'tick');
  }
}

@Configuration
@EnableWebMvc
class LongConfig {}

const additions = {
  onStartup(servletContext: ServletContext): void {
    // Few enough for the warm-up to fill it, so that live sessions do not look like a leak.
    servletContext.setSessionStore(new MemorySessionStore({ maxSessions: 500 }));
    const context = new AnnotationConfigWebApplicationContext(LongConfig, LongResponses);
    servletContext.addServlet('long', new DispatcherServlet(context)).addMapping('/long/*');
  },
};

let lastError = '';
const ignore = (): void => {};
const error = ({ err }: { err?: Error }, message: string): void => void (lastError = err?.stack ?? message);
const logger: Logger = { debug: ignore, info: ignore, warn: ignore, error };

function measure(): Measures {
  gc!();
  gc!();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  const [openFiles, temporaryFiles] = [readdirSync('/dev/fd').length, readdirSync(tmpdir()).length];
  return { heap: heapUsed, buffers: arrayBuffers, openFiles, temporaryFiles, lastError };
}

const options = { port: 0, host: '127.0.0.1', contextPath: '/ctx', webRoot: 'samples/showcase/webapp', logger };
void startServer([new ShowcaseInitializer(), additions], options).then((server) => {
  process.on('message', () => process.send!(measure()));
  process.on('disconnect', () => void server.close());
  process.send!(server.port);
});
