import { Service } from 'webmvc';
import type { Genre } from './book';
import { Database } from './database';

export enum Plan {
  STANDARD = 'STANDARD',
  STUDENT = 'STUDENT',
  FAMILY = 'FAMILY',
}

export interface Applicant {
  name: string;
  email: string;
  address: { street: string; city: string };
  plan: Plan;
  interests: Genre[];
}

export interface Member {
  /** The number on the card. */
  id: number;
  name: string;
  email: string;
  plan: Plan;
}

@Service
export class Members {
  constructor(private readonly database: Database) {}

  /** Gives the number of the new card. */
  enrol({ name, email, address: { street, city }, plan, interests }: Applicant): number {
    return this.database.insert(
      `INSERT INTO members (name, email, street, city, plan, interests)
       VALUES (:name, :email, :street, :city, :plan, :interests)`,
      { name, email, street, city, plan, interests: interests.join() },
    );
  }

  list(): Member[] {
    return this.database.all('SELECT id, name, email, plan FROM members ORDER BY name');
  }

  exists(id: number): boolean {
    return this.database.first('SELECT id FROM members WHERE id = :id', { id }) !== undefined;
  }
}
