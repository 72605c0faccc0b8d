import {
  CrossOrigin,
  DeleteMapping,
  GetMapping,
  HandlerMapping,
  HttpServletRequest,
  PostMapping,
  RequestMapping,
  RequestMethod,
  RestController,
} from 'webmvc';

function hit(request: HttpServletRequest): object {
  return {
    pattern: request.getAttribute(HandlerMapping.BEST_MATCHING_PATTERN_ATTRIBUTE),
    variables: request.getAttribute(HandlerMapping.URI_TEMPLATE_VARIABLES_ATTRIBUTE),
  };
}

/** Which handler wins. General patterns come first on purpose: order of declaration must not matter. */
@RestController
@RequestMapping(['/map', '/alias'])
export class MappingController {
  @GetMapping([
    '/p/**',
    '/p/{a}/{b}',
    '/p/{a}/edit',
    '/p/new/{b}',
    '/p/{a}',
    '/p/*.txt',
    '/p/new',
    '/p/t?st',
    '/p/files/{*rest}',
  ])
  paths(request: HttpServletRequest): object {
    return hit(request);
  }

  @GetMapping(['/r/{id:\\d+}', '/r/{slug:[a-z-]+}', '/r/{name}-{version:\\d+\\.\\d+}.{ext}', '/r/café', '/r/slash/'])
  expressions(request: HttpServletRequest): object {
    return hit(request);
  }

  @GetMapping
  index(): string {
    return 'index';
  }

  @GetMapping('/tie/{a}/x')
  tieLeft(): string {
    return 'left';
  }

  @GetMapping('/tie/x/{b}')
  tieRight(): string {
    return 'right';
  }

  @GetMapping('/verbs')
  get(): string {
    return 'get';
  }

  @PostMapping('/verbs')
  post(): string {
    return 'post';
  }

  @RequestMapping({ path: '/verbs', method: [RequestMethod.PUT, RequestMethod.PATCH] })
  update(): string {
    return 'update';
  }

  @RequestMapping('/any')
  any(request: HttpServletRequest): string {
    return `any ${request.getMethod()}`;
  }

  @DeleteMapping('/any')
  anyDelete(): string {
    return 'delete';
  }

  @PostMapping('/fall/fixed')
  fallFixed(): string {
    return 'fixed';
  }

  @GetMapping('/fall/{x}')
  fallVariable(): string {
    return 'variable';
  }

  @GetMapping('/params')
  noParams(): string {
    return 'none';
  }

  @GetMapping({ path: '/params', params: 'a' })
  a(): string {
    return 'a';
  }

  @GetMapping({ path: '/params', params: 'a=1' })
  aIsOne(): string {
    return 'a=1';
  }

  @GetMapping({ path: '/params', params: ['a', 'b'] })
  aAndB(): string {
    return 'a,b';
  }

  @GetMapping({ path: '/strict', params: ['mode!=off', '!debug', 'key'] })
  strict(): string {
    return 'strict';
  }

  @GetMapping({ path: '/headers', headers: 'X-Version=1' })
  v1(): string {
    return 'v1';
  }

  @GetMapping({ path: '/headers', headers: 'X-Version=2' })
  v2(): string {
    return 'v2';
  }

  @GetMapping({ path: '/headers', headers: ['X-Version=2', 'X-Beta'] })
  v2Beta(): string {
    return 'v2 beta';
  }

  @PostMapping({ path: '/consumes', consumes: 'text/*' })
  anyText(): string {
    return 'text/*';
  }

  @PostMapping({ path: '/consumes', consumes: 'text/plain' })
  plain(): string {
    return 'text/plain';
  }

  @PostMapping({ path: '/consumes', consumes: ['application/json', 'application/*+json'] })
  json(): string {
    return 'json';
  }

  @PostMapping({ path: '/not-xml', consumes: '!application/xml' })
  notXml(): string {
    return 'not xml';
  }

  @GetMapping({ path: '/produces', produces: 'text/plain' })
  asText(): string {
    return 'text';
  }

  @GetMapping({ path: '/produces', produces: 'text/html' })
  asHtml(): string {
    return '<p>html</p>';
  }

  @GetMapping({ path: '/produces', produces: 'application/json' })
  asJson(): object {
    return { as: 'json' };
  }

  @RequestMapping({ path: '/cors/global', method: [RequestMethod.GET, RequestMethod.PUT, RequestMethod.DELETE] })
  global(): string {
    return 'global';
  }

  @CrossOrigin
  @PostMapping('/cors/open')
  open(): string {
    return 'open';
  }

  @CrossOrigin({ origins: 'https://one.example', maxAge: 60 })
  @GetMapping('/cors/one')
  one(): string {
    return 'one';
  }
}
