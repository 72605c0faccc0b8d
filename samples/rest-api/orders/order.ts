import { Email, Field, FutureOrPresent, Integer, Max, Min, NotBlank, NotEmpty, NotNull, Valid } from 'webmvc';

export enum OrderStatus {
  Placed = 'placed',
  Paid = 'paid',
  Cancelled = 'cancelled',
}

export class OrderLine {
  @NotBlank sku!: string;
  @Field(Integer) @NotNull @Min(1) @Max(99) quantity: number = 1;
}

/** What a client may say about an order. A price or a status in the request is never read. */
export class NewOrder {
  @NotBlank @Email email!: string;
  @Field([OrderLine]) @NotEmpty @NotNull({ each: true }) @Valid lines!: OrderLine[];
  @FutureOrPresent deliverOn?: Date;
}

/** It is only ever sent. `@NotNull` tells the OpenAPI document which fields a client can count on. */
export class Order extends NewOrder {
  @Field(Integer) @NotNull id!: number;
  @Field(OrderStatus) @NotNull status!: OrderStatus;
  @Field(Integer) @NotNull totalInCents!: number;
  @NotNull placedAt!: Date;
}
