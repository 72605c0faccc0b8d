import { type Class, Component, GetMapping, HttpSession, RequestScope, RestController } from 'webmvc';

@Component
@RequestScope
class Greeting {
  readonly text = 'Hello, World!';
}

@RestController
class ScopedController {
  constructor(private readonly greeting: Greeting) {}

  @GetMapping('/scoped')
  scoped(): object {
    return { message: this.greeting.text };
  }
}

@RestController
class SessionController {
  @GetMapping('/session')
  session(session: HttpSession): object {
    session.setAttribute('visits', (session.getAttribute<number>('visits') ?? 0) + 1);
    return { message: 'Hello, World!' };
  }
}

/** Features whose cost is reported apart. The five workloads run without them. */
export function extraBeans(feature: string | undefined): Class[] {
  if (feature === 'scope') return [Greeting, ScopedController];
  return feature === 'session' ? [SessionController] : [];
}
