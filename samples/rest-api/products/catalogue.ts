import { HttpStatus, Repository, ResponseStatusException } from 'webmvc';
import { Category, type Product, type ProductDetails } from './product';

export class OutOfStock extends Error {
  constructor(
    readonly sku: string,
    readonly available: number,
  ) {
    super(`Only ${available} of ${sku} in stock.`);
  }
}

const RANGE: Record<string, ProductDetails> = {
  'ETH-250': {
    name: 'Yirgacheffe, 250 g',
    category: Category.Coffee,
    priceInCents: 1150,
    stock: 40,
    tags: ['organic'],
  },
  'LJ-100': { name: '龙井 green tea, 100 g', category: Category.Tea, priceInCents: 1480, stock: 25, tags: ['organic'] },
  'GR-1': { name: 'Hand grinder', category: Category.Equipment, priceInCents: 6900, stock: 3, tags: [] },
};

@Repository
export class Catalogue {
  private readonly products = new Map<string, Product>();

  constructor() {
    for (const [sku, details] of Object.entries(RANGE)) this.save(sku, details);
  }

  all(): Product[] {
    return [...this.products.values()];
  }

  find(sku: string): Product | undefined {
    return this.products.get(sku);
  }

  save(sku: string, details: ProductDetails): Product {
    const product = { sku, ...details, version: (this.find(sku)?.version ?? 0) + 1 };
    this.products.set(sku, product);
    return product;
  }

  /** Takes everything out of stock, or nothing. */
  take(lines: readonly { sku: string; quantity: number }[]): void {
    const left = new Map<string, Product>();
    for (const { sku, quantity } of lines) {
      const product = left.get(sku) ?? this.find(sku);
      if (!product) throw new ResponseStatusException(HttpStatus.UNPROCESSABLE_ENTITY, `There is no product ${sku}.`);
      if (product.stock < quantity) throw new OutOfStock(sku, this.find(sku)!.stock);
      left.set(sku, { ...product, stock: product.stock - quantity });
    }
    for (const [sku, product] of left) this.save(sku, product);
  }

  putBack(lines: readonly { sku: string; quantity: number }[]): void {
    this.take(lines.map(({ sku, quantity }) => ({ sku, quantity: -quantity })));
  }
}
