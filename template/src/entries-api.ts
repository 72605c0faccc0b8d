import {
  GetMapping,
  HttpStatus,
  PostMapping,
  RequestBody,
  RequestMapping,
  ResponseStatus,
  RestController,
  Valid,
} from 'webmvc';
import { EntryForm } from './entry-form';
import { type Entry, Guestbook } from './guestbook';

@RestController
@RequestMapping('/api/entries')
export class EntriesApi {
  constructor(private readonly guestbook: Guestbook) {}

  @GetMapping
  list(): Entry[] {
    return this.guestbook.newestFirst();
  }

  @PostMapping({ consumes: 'application/json' })
  @ResponseStatus(HttpStatus.CREATED)
  create(@Valid @RequestBody form: EntryForm): Entry {
    return this.guestbook.sign(form);
  }
}
