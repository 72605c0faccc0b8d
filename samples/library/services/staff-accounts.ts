import { Service } from 'webmvc';
import { Database } from './database';
import { hashPassword, isPasswordOf } from './passwords';

@Service
export class StaffAccounts {
  constructor(private readonly database: Database) {}

  isEmpty(): boolean {
    return this.database.first('SELECT username FROM staff LIMIT 1') === undefined;
  }

  async add(username: string, password: string): Promise<void> {
    const passwordHash = await hashPassword(password);
    this.database.insert('INSERT INTO staff VALUES (:username, :passwordHash)', { username, passwordHash });
  }

  authenticate(username: string, password: string): Promise<boolean> {
    const sql = 'SELECT passwordHash FROM staff WHERE username = :username';
    return isPasswordOf(this.database.first<{ passwordHash: string }>(sql, { username })?.passwordHash, password);
  }
}
