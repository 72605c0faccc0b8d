import {
  AbstractHttpMessageConverter,
  ByteArrayResource,
  CacheControl,
  type Class,
  ContentDisposition,
  DeleteMapping,
  Duration,
  Field,
  GetMapping,
  HttpEntity,
  HttpHeaders,
  type HttpInputMessage,
  HttpMethod,
  type HttpOutputMessage,
  HttpStatus,
  Integer,
  MediaType,
  Min,
  NotNull,
  PostMapping,
  RequestBody,
  RequestMapping,
  RequestParam,
  type Resource,
  ResponseEntity,
  ResponseStatus,
  RestController,
  Size,
  Valid,
  WebRequest,
} from 'webmvc';
import { Address } from './form-controller';

export class Item {
  @NotNull @Size({ min: 2 }) name?: string;
  @Field(Integer) @Min(1) count?: number;
  @Field([String]) tags?: string[];
  @Valid address?: Address;
}

export class ItemCsvConverter extends AbstractHttpMessageConverter<Item> {
  constructor() {
    super(new MediaType('text', 'csv'));
  }

  protected supports(type: Class): boolean {
    return type === Item;
  }

  protected async readInternal(_type: Class, input: HttpInputMessage): Promise<Item> {
    const cells = (await input.readBytes()).toString().split(',');
    // BigInt throws where Integer.valueOf does; Number would give NaN.
    return item(cells[0], Number(BigInt(cells[1]!)));
  }

  protected writeInternal(item: Item, output: HttpOutputMessage): void {
    output.getBody().write(`${item.name ?? null},${item.count ?? null}`);
  }
}

export function item(name: string | undefined, count: number): Item {
  const item = new Item();
  item.name = name;
  item.count = count;
  return item;
}

/** Message converters, entities, caching and downloads. */
@RestController
export class BodyController {
  @GetMapping('/body/item')
  item(): Item {
    return item('pen', 2);
  }

  @GetMapping('/body/list')
  list(): number[] {
    return [1, 2, 3];
  }

  @GetMapping('/body/text')
  text(): string {
    return 'héllo 世界';
  }

  @GetMapping('/body/number')
  number(): number {
    return 42;
  }

  @GetMapping('/body/bytes')
  bytes(): Buffer {
    return Buffer.from('raw');
  }

  @GetMapping('/body/null')
  nothing(): Item | null {
    return null;
  }

  @PostMapping('/body/void')
  accept(): void {}

  @DeleteMapping('/body/item')
  @ResponseStatus(HttpStatus.NO_CONTENT)
  delete(): void {}

  @PostMapping('/body/item')
  echo(@RequestBody item: Item): Item {
    return item;
  }

  @PostMapping('/body/items')
  echoAll(@RequestBody({ type: [Item] }) items: Item[]): Item[] {
    return items;
  }

  @PostMapping('/body/valid')
  @ResponseStatus(HttpStatus.CREATED)
  valid(@Valid @RequestBody item: Item): Item {
    return item;
  }

  @PostMapping('/body/optional')
  optional(@RequestBody({ required: false }) item?: Item): object {
    return { present: item !== undefined };
  }

  @PostMapping('/body/text')
  readText(@RequestBody text: string): object {
    return { text };
  }

  @PostMapping('/body/entity')
  entity(@RequestBody({ type: String }) entity: HttpEntity<string>): object {
    return { note: entity.getHeaders().getFirst('X-Note'), body: entity.getBody() };
  }

  @PostMapping('/body/created')
  created(): ResponseEntity<Item> {
    return ResponseEntity.created('/items/9').header('X-Note', 'one', 'two').body(item('new', 1));
  }

  @GetMapping('/body/missing')
  missing(): ResponseEntity<Item> {
    return ResponseEntity.notFound().build();
  }

  @GetMapping('/body/forced')
  forced(): ResponseEntity<string> {
    return ResponseEntity.ok().contentType(MediaType.TEXT_XML).body('<a/>');
  }

  @RequestMapping('/body/cached')
  cached(): ResponseEntity<string> {
    return ResponseEntity.ok()
      .eTag('v1')
      .lastModified(1700000000000)
      .cacheControl(CacheControl.maxAge(Duration.ofSeconds(30)).cachePrivate().mustRevalidate())
      .body('cached');
  }

  @RequestMapping('/body/checked')
  checked(request: WebRequest): string | null {
    return request.checkNotModified('v2') ? null : 'fresh';
  }

  @GetMapping('/body/download')
  download(): ResponseEntity<Resource> {
    return ResponseEntity.ok()
      .contentType(MediaType.TEXT_PLAIN)
      .header(
        HttpHeaders.CONTENT_DISPOSITION,
        ContentDisposition.attachment().filename('digits.txt').build().toString(),
      )
      .body(new ByteArrayResource(Buffer.from('0123456789')));
  }

  @RequestMapping('/filtered/method')
  method(method: HttpMethod, @RequestParam({ name: 'v', required: false }) v?: string): object {
    return { method: method.name(), v };
  }
}
