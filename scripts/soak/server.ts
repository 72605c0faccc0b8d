import { readdirSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { setTimeout } from 'node:timers/promises';
import { getHeapCodeStatistics } from 'node:v8';
import {
  AnnotationConfigWebApplicationContext,
  Bean,
  Configuration,
  DispatcherServlet,
  EnableWebMvc,
  Field,
  FileSystemResource,
  GetMapping,
  type Logger,
  MemorySessionStore,
  ModelAttribute,
  NotBlank,
  PostMapping,
  RequestBody,
  RestController,
  type ServletContext,
  SseEmitter,
  StandardServletMultipartResolver,
  startServer,
  Valid,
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

class Item {
  @Field(String) @NotBlank() name?: string;
}

class Items {
  @Field([Item]) @Valid() items: Item[] = [];
}

/** Requests of any size. */
@RestController
class LongRequests {
  @PostMapping('/text')
  text(@RequestBody() text: string): number {
    return text.length;
  }

  @PostMapping('/json')
  json(@Valid() @RequestBody() body: Items): number {
    return body.items.length;
  }

  @PostMapping('/form')
  form(@Valid() @ModelAttribute() form: Items): number {
    return form.items.length;
  }
}

@Configuration
@EnableWebMvc
class LongConfig {
  @Bean
  multipartResolver(): StandardServletMultipartResolver {
    return new StandardServletMultipartResolver();
  }
}

const additions = {
  onStartup(servletContext: ServletContext): void {
    // Few enough for the warm-up to fill it, so that live sessions do not look like a leak.
    servletContext.setSessionStore(new MemorySessionStore({ maxSessions: 500 }));
    const context = new AnnotationConfigWebApplicationContext(LongConfig, LongRequests, LongResponses);
    servletContext.addServlet('long', new DispatcherServlet(context)).addMapping('/long/*');
  },
};

let lastError = '';
const ignore = (): void => {};
const error = ({ err }: { err?: Error }, message: string): void => void (lastError = err?.stack ?? message);
const logger: Logger = { debug: ignore, info: ignore, warn: ignore, error };

let lastMeasured = 0;

function processorTime(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

function measure(): Measures {
  const before = processorTime();
  gc!();
  gc!();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  const [openFiles, temporaryFiles] = [readdirSync('/dev/fd').length, readdirSync(tmpdir()).length];
  const statistics = getHeapCodeStatistics();
  const code = statistics.code_and_metadata_size + statistics.bytecode_and_metadata_size;
  const worked = before - lastMeasured;
  lastMeasured = processorTime();
  const peak = process.resourceUsage().maxRSS * 1024;
  return { heap: heapUsed - code, code, buffers: arrayBuffers, peak, worked, openFiles, temporaryFiles, lastError };
}

const options = { port: 0, host: '127.0.0.1', contextPath: '/ctx', webRoot: 'samples/showcase/webapp', logger };
void startServer([new ShowcaseInitializer(), additions], options).then((server) => {
  process.on('message', () => process.send!(measure()));
  process.on('disconnect', () => void server.close());
  process.send!(server.port);
});
