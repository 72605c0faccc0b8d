import { Field, Integer, NotBlank, NotNull, Positive, PositiveOrZero, Size } from 'webmvc';

export enum Category {
  Coffee = 'coffee',
  Tea = 'tea',
  Equipment = 'equipment',
}

/** What a client may say about a product. */
export class ProductDetails {
  @NotBlank @Size({ max: 80 }) name!: string;
  @Field(Category) @NotNull category!: Category;
  @Field(Integer) @NotNull @Positive priceInCents!: number;
  @Field(Integer) @NotNull @PositiveOrZero stock: number = 0;
  @Field([String]) @NotNull @Size({ max: 10 }) tags: string[] = [];
}

export class Product extends ProductDetails {
  @NotNull sku!: string;
  /** Goes up with every change, and is the product's ETag. */
  @Field(Integer) @NotNull version!: number;
}
