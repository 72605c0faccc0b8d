import { AssertTrue, Email, Field, NotBlank, NotNull, Size, Valid } from 'webmvc';
import { Genre } from '../services/book';
import { type Applicant, Plan } from '../services/members';

// Validation groups: each step checks only its own fields.
export class DetailsStep {}
export class PlanStep {}
export class ReviewStep {}

const details = { groups: [DetailsStep] };

class Address {
  @NotBlank(details) @Size({ max: 120, ...details }) street!: string;
  @NotBlank(details) @Size({ max: 80, ...details }) city!: string;
}

/** An application for a library card, which grows in the session over three steps. */
export class Application implements Applicant {
  @NotBlank(details) @Size({ max: 80, ...details }) name!: string;
  @NotBlank(details) @Email(details) @Size({ max: 120, ...details }) email!: string;
  @Valid address: Address = new Address();

  @Field(Plan) @NotNull({ groups: [PlanStep] }) plan!: Plan;
  @Field([Genre]) interests: Genre[] = [];

  @AssertTrue({ groups: [ReviewStep] }) rulesAccepted: boolean = false;
}
