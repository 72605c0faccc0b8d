import {
  CookieValue,
  DateTimeFormat,
  GetMapping,
  type HandlerMethodArgumentResolver,
  Integer,
  MatrixVariable,
  type MethodParameter,
  type ModelAndViewContainer,
  MultipartFile,
  MultiValueMap,
  type NativeWebRequest,
  NumberFormat,
  PathVariable,
  PostMapping,
  RequestHeader,
  RequestMapping,
  RequestParam,
  RequestPart,
  RestController,
} from 'webmvc';
import { Item } from './body-controller';
import { Color } from './color';

export class Point {
  constructor(
    readonly x: number,
    readonly y: number,
  ) {}

  static parse(text: string): Point {
    if (!/^\d+:\d+$/.test(text)) throw new Error('not x:y');
    return new Point(Number(text.split(':')[0]), Number(text.split(':')[1]));
  }
}

class Tenant {
  constructor(readonly id: string) {}
}

export class TenantResolver implements HandlerMethodArgumentResolver {
  supportsParameter(parameter: MethodParameter): boolean {
    return parameter.getParameterType() === Tenant;
  }

  resolveArgument(_parameter: MethodParameter, _container: ModelAndViewContainer, request: NativeWebRequest): Tenant {
    return new Tenant(request.getHeader('X-Tenant') ?? 'public');
  }
}

function value(value: unknown): object {
  return { value };
}

async function describe(file: MultipartFile): Promise<object> {
  return {
    name: file.getOriginalFilename(),
    type: file.getContentType(),
    size: file.getSize(),
    empty: file.isEmpty(),
    text: (await file.getBytes()).toString(),
  };
}

/** Request values into typed arguments. */
@RestController
@RequestMapping('/args')
export class ArgumentController {
  @RequestMapping('/text')
  text(@RequestParam('v') v: string): object {
    return value(v);
  }

  @GetMapping('/default')
  withDefault(@RequestParam({ name: 'v', defaultValue: 'Guest' }) v: string): object {
    return value(v);
  }

  @GetMapping('/int')
  integer(@RequestParam({ name: 'v', type: Integer }) v: number): object {
    return value(v);
  }

  @GetMapping('/int-optional')
  optional(@RequestParam({ name: 'v', type: Integer, required: false }) v?: number): object {
    return value(v);
  }

  @GetMapping('/int-default')
  intDefault(@RequestParam({ name: 'v', type: Integer, defaultValue: '7' }) v: number): object {
    return value(v);
  }

  @GetMapping('/number')
  number(@RequestParam('v') v: number): object {
    return value(v);
  }

  @GetMapping('/bigint')
  bigint(@RequestParam('v') v: bigint): object {
    return value((v + 1n).toString());
  }

  @GetMapping('/boolean')
  bool(@RequestParam('v') v: boolean): object {
    return value(v);
  }

  @GetMapping('/enum')
  color(@RequestParam({ name: 'v', type: Color }) v: Color): object {
    return value(v);
  }

  @GetMapping('/ints')
  ints(@RequestParam({ name: 'v', type: [Integer] }) v: number[]): object {
    return value(v);
  }

  @GetMapping('/texts')
  texts(@RequestParam({ name: 'v', type: [String] }) v: string[]): object {
    return value(v);
  }

  @GetMapping('/point')
  point(@RequestParam('v') v: Point): object {
    return value(v);
  }

  @GetMapping('/iso-date')
  isoDate(@RequestParam('v') @DateTimeFormat({ iso: DateTimeFormat.ISO.DATE }) v: Date): object {
    return value(v.toISOString().slice(0, 10));
  }

  @GetMapping('/dotted-date')
  dottedDate(@RequestParam('v') @DateTimeFormat({ pattern: 'dd.MM.yyyy' }) v: Date): object {
    return value(v.toISOString().slice(0, 10));
  }

  @GetMapping('/instant')
  instant(@RequestParam('v') @DateTimeFormat({ iso: DateTimeFormat.ISO.DATE_TIME }) v: Date): object {
    return value(v.getTime());
  }

  @GetMapping('/local-number')
  localNumber(@RequestParam('v') @NumberFormat({ style: NumberFormat.Style.NUMBER }) v: number): object {
    return value(v);
  }

  @RequestMapping('/all')
  all(@RequestParam all: MultiValueMap): object {
    return new Map(all);
  }

  @GetMapping('/firsts')
  firsts(@RequestParam firsts: Map<string, string>): object {
    return firsts;
  }

  @GetMapping('/type/{type}/id/{id}')
  path(@PathVariable('type') type: string, @PathVariable({ name: 'id', type: Integer }) id: number): object {
    return { type, id };
  }

  @GetMapping(['/maybe', '/maybe/{v}'])
  maybe(@PathVariable({ name: 'v', required: false }) v?: string): object {
    return value(v);
  }

  @GetMapping('/cars/{car}')
  matrix(
    @PathVariable('car') car: string,
    @MatrixVariable({ name: 'color', type: [String], required: false }) colors: string[] | undefined,
    @MatrixVariable({ name: 'year', type: Integer, defaultValue: '2000' }) year: number,
  ): object {
    return { car, colors, year };
  }

  @GetMapping('/header')
  header(
    @RequestHeader({ name: 'X-Count', type: Integer }) count: number,
    @RequestHeader({ name: 'X-Tags', type: [String], required: false }) tags?: string[],
  ): object {
    return { count, tags };
  }

  @GetMapping('/cookie')
  cookie(@CookieValue('flavour') v: string): object {
    return value(v);
  }

  @GetMapping('/tenant')
  tenant(tenant: Tenant): object {
    return tenant;
  }

  @PostMapping('/upload')
  async upload(
    @RequestParam('file') file: MultipartFile,
    @RequestParam({ name: 'title', required: false }) title?: string,
  ): Promise<object> {
    return { file: await describe(file), title };
  }

  @PostMapping('/uploads')
  uploads(@RequestParam({ name: 'file', type: [MultipartFile] }) files: MultipartFile[]): Promise<object[]> {
    return Promise.all(files.map(describe));
  }

  @PostMapping('/part')
  part(@RequestPart('item') item: Item): object {
    return item;
  }
}
