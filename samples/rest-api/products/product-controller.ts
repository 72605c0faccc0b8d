import {
  CacheControl,
  GetMapping,
  HttpStatus,
  Integer,
  Max,
  Min,
  PathVariable,
  PutMapping,
  RequestBody,
  RequestHeader,
  RequestMapping,
  RequestParam,
  ResponseEntity,
  ResponseStatusException,
  RestController,
  Valid,
  WebRequest,
} from 'webmvc';
import { Operation } from 'webmvc/openapi';
import { Catalogue } from './catalogue';
import { Category, Product, ProductDetails } from './product';

@RestController
@RequestMapping('/products')
export class ProductController {
  constructor(private readonly catalogue: Catalogue) {}

  @GetMapping
  @Operation({ summary: 'List products', response: [Product] })
  list(
    @RequestParam({ name: 'category', type: [Category], required: false }) categories: Category[] | undefined,
    @RequestParam({ name: 'limit', type: Integer, defaultValue: 20 }) @Min(1) @Max(100) limit: number,
  ): Product[] {
    const isWanted = ({ category }: Product): boolean => !categories?.length || categories.includes(category);
    return this.catalogue.all().filter(isWanted).slice(0, limit);
  }

  /** With the ETag on the entity, a client that has this version gets 304. */
  @GetMapping('/{sku}')
  @Operation({ summary: 'Show a product', response: Product, responses: { 404: 'There is no such product.' } })
  show(@PathVariable('sku') sku: string): ResponseEntity<Product> {
    return entityOf(this.require(sku));
  }

  /** `If-Match` keeps one editor from overwriting another, or an order that has changed the stock. */
  @PutMapping({ path: '/{sku}', consumes: 'application/json' })
  @Operation({
    summary: 'Replace a product',
    response: Product,
    responses: { 412: 'The product has changed.', 428: 'If-Match is missing.' },
  })
  replace(
    @PathVariable('sku') sku: string,
    @Valid @RequestBody details: ProductDetails,
    @RequestHeader({ name: 'If-Match', type: String, required: false }) ifMatch: string | undefined,
    request: WebRequest,
  ): ResponseEntity<Product> {
    const { version } = this.require(sku);
    if (ifMatch === undefined) {
      throw new ResponseStatusException(HttpStatus.PRECONDITION_REQUIRED, "Send the product's ETag as If-Match.");
    }
    if (request.checkNotModified(String(version))) {
      throw new ResponseStatusException(HttpStatus.PRECONDITION_FAILED, `${sku} has changed. Fetch it again.`);
    }
    return entityOf(this.catalogue.save(sku, details));
  }

  private require(sku: string): Product {
    const product = this.catalogue.find(sku);
    if (!product) throw new ResponseStatusException(HttpStatus.NOT_FOUND, `There is no product ${sku}.`);
    return product;
  }
}

function entityOf(product: Product): ResponseEntity<Product> {
  return ResponseEntity.ok().eTag(String(product.version)).cacheControl(CacheControl.noCache()).body(product);
}
