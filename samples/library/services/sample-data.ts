import { PostConstruct, Service } from 'webmvc';
import { Catalogue } from './catalogue';
import { Database } from './database';
import { SAMPLE_BOOKS } from './sample-books';
import { StaffAccounts } from './staff-accounts';

/** Shown on the sign-in page, so that anyone can try the staff's pages. */
export const DEMO_ACCOUNT = { username: 'librarian', password: 'open-sesame' };

/** Fills a new database. */
@Service
export class SampleData {
  constructor(
    private readonly database: Database,
    private readonly catalogue: Catalogue,
    private readonly staff: StaffAccounts,
  ) {}

  @PostConstruct
  async load(): Promise<void> {
    if (!this.staff.isEmpty()) return;
    await this.staff.add(DEMO_ACCOUNT.username, DEMO_ACCOUNT.password);
    this.database.inTransaction(() => {
      for (const [index, [title, author, year, genre, summary]] of SAMPLE_BOOKS.entries())
        this.catalogue.add({ title, author, year, genre, summary, copies: 1 + (index % 3), price: 12.5 });
    });
  }
}
