import {
  ContentDisposition,
  Controller,
  Field,
  GetMapping,
  Integer,
  Locale,
  MessageSource,
  Model,
  PathVariable,
  RequestMapping,
  RequestParam,
  ResponseEntity,
} from 'webmvc';
import { Genre } from '../services/book';
import { type BookQuery, Catalogue } from '../services/catalogue';
import { toCsv } from './csv';

const COLUMNS = ['title', 'author', 'year', 'genre', 'copies', 'summary'] as const;

class Search implements BookQuery {
  @Field q?: string;
  @Field(Genre) genre?: Genre;
}

/** What anyone can see. */
@Controller
@RequestMapping('/books')
export class CatalogueController {
  constructor(
    private readonly catalogue: Catalogue,
    private readonly messages: MessageSource,
  ) {}

  @GetMapping
  list(
    search: Search,
    @RequestParam({ name: 'page', type: Integer, defaultValue: 1 }) page: number,
    model: Model,
  ): string {
    model.addAttribute('page', this.catalogue.search(search, page));
    model.addAttribute('genres', Object.values(Genre));
    return 'books/list';
  }

  @GetMapping('/{id:\\d+}')
  show(@PathVariable({ name: 'id', type: Integer }) id: number, model: Model): string {
    model.addAttribute('book', this.catalogue.get(id));
    return 'books/show';
  }

  @GetMapping('/catalogue.csv')
  download(search: Search, locale: Locale): ResponseEntity<string> {
    const headings = COLUMNS.map((column) => this.messages.getMessage(column, [], locale));
    const rows = this.catalogue.list(search).map((book) => COLUMNS.map((column) => book[column]));
    return ResponseEntity.ok()
      .header('Content-Type', 'text/csv;charset=UTF-8')
      .header('Content-Disposition', ContentDisposition.attachment().filename('catalogue.csv').build().toString())
      .body(toCsv([headings, ...rows]));
  }
}
