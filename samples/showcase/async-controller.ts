import { setTimeout } from 'node:timers/promises';
import {
  Controller,
  DeferredResult,
  GetMapping,
  MediaType,
  Model,
  RequestMapping,
  ResponseBody,
  ResponseEntity,
  SseEmitter,
  type StreamingResponseBody,
} from 'webmvc';
import { Expired } from './error-controller';

const soon = (): Promise<void> => setTimeout(5);

/** Results that arrive later. */
@Controller
@RequestMapping('/async')
export class AsyncController {
  @GetMapping('/body')
  @ResponseBody
  async body(): Promise<object> {
    await soon();
    return { late: true };
  }

  @GetMapping('/entity')
  async entity(): Promise<ResponseEntity<string>> {
    await soon();
    return ResponseEntity.accepted().body('later');
  }

  @GetMapping('/view')
  async view(model: Model): Promise<string> {
    model.addAttribute('early', 1);
    await soon();
    return 'model/late';
  }

  @GetMapping('/fail')
  async fail(): Promise<string> {
    throw new Expired();
  }

  @GetMapping('/timeout')
  @ResponseBody
  timeout(): DeferredResult<string> {
    return new DeferredResult(50);
  }

  @GetMapping('/fallback')
  @ResponseBody
  fallback(): DeferredResult<string> {
    return new DeferredResult(50, 'too late');
  }

  @GetMapping('/stream')
  stream(): ResponseEntity<StreamingResponseBody> {
    return ResponseEntity.ok()
      .contentType(MediaType.TEXT_PLAIN)
      .body<StreamingResponseBody>({
        async writeTo(output) {
          output.write('one ');
          await output.flush();
          output.write('two');
        },
      });
  }

  @GetMapping('/events')
  events(): SseEmitter {
    const emitter = new SseEmitter();
    void emitter.send('first');
    void emitter.send(SseEmitter.event().id('2').name('item').reconnectTime(500).data({ n: 2 }));
    void emitter.send(SseEmitter.event().comment('still here'));
    void emitter.send('two\nlines');
    emitter.complete();
    return emitter;
  }
}
