import {
  defineConstraint,
  Field,
  Integer,
  Max,
  Min,
  MultipartFile,
  NotBlank,
  NotNull,
  NumberFormat,
  PositiveOrZero,
  Size,
} from 'webmvc';
import { type BookDetails, Genre } from '../services/book';
import { imageExtensionOf } from '../services/cover-store';

const MAX_COVER_SIZE = 2 * 1024 * 1024;

const CoverImage = defineConstraint('CoverImage', {
  message: 'must be a PNG, JPEG or WebP image of up to 2 MB',
  isValid: async (file?: MultipartFile) =>
    !file || file.isEmpty() || (file.getSize() <= MAX_COVER_SIZE && (await imageExtensionOf(file)) !== undefined),
});

/** A request can set these fields and no others. */
export class BookForm implements BookDetails {
  @NotBlank @Size({ max: 120 }) title!: string;
  @NotBlank @Size({ max: 80 }) author!: string;
  @Field(Integer) @NotNull @Min(1) @Max(2100) year!: number;
  @Field(Genre) @NotNull genre!: Genre;
  @Field(Integer) @NotNull @Min(1) @Max(99) copies: number = 1;
  @NumberFormat('#,##0.00') @PositiveOrZero @Max(100_000) price?: number;
  @Size({ max: 1000 }) summary?: string;
  @CoverImage cover?: MultipartFile;

  static of({ title, author, year, genre, copies, price, summary }: BookDetails): BookForm {
    return Object.assign(new BookForm(), { title, author, year, genre, copies, price, summary });
  }
}
