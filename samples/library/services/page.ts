const PAGE_SIZE = 12;

/** One page of a long list. A number past either end gives the nearest page. */
export class Page<T> {
  readonly number: number;
  readonly count: number;
  readonly items: T[];

  constructor(
    wanted: number,
    readonly total: number,
    load: (limit: number, offset: number) => T[],
  ) {
    this.count = Math.max(1, Math.ceil(total / PAGE_SIZE));
    this.number = Math.min(Math.max(wanted, 1), this.count);
    this.items = load(PAGE_SIZE, (this.number - 1) * PAGE_SIZE);
  }

  get previous(): number | undefined {
    return this.number > 1 ? this.number - 1 : undefined;
  }

  get next(): number | undefined {
    return this.number < this.count ? this.number + 1 : undefined;
  }
}
