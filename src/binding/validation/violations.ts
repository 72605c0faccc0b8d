import { printPath } from '../property-path';
import { abbreviate } from '../wording';

/** A field's name, a list's index, or a map's key. */
export type Step = string | number | { readonly key: string };

/**
 * Bounds the work of reporting, since a small body can hold a great many wrong values. An error's message codes grow
 * with the square of its depth. There is room for over 10,000 errors at paths like `lines[2].quantity`.
 */
export class ViolationBudget {
  private left = 100_000;

  /** Always true the first time, so that what is invalid never passes. */
  allows(depth: number): boolean {
    if (this.left <= 0) return false;
    this.left -= Math.max(depth * depth, 9);
    return true;
  }
}

/** The field of an error, such as `lines[2].quantity`. Long keys are cut short. */
export function pathOfSteps(steps: readonly Step[]): string {
  return printPath(
    steps.map((step) => ({
      key: abbreviate(String(typeof step === 'object' ? step.key : step)),
      bracketed: typeof step !== 'string',
    })),
  );
}
