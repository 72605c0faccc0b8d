import { compareText } from '../../core/text';
import type { Destination } from './destination';
import type { FieldRules } from './field-rules';

/** A request's parameters: text, or objects such as uploaded files. */
export type FormValues = ReadonlyMap<string, readonly unknown[]>;

/** What one parameter asks for. No `values` means a `_field` marker, which empties the field. */
export interface Assignment {
  readonly destination: Destination;
  readonly values: readonly unknown[] | undefined;
  /** Whether the name ends in `[]`. */
  readonly isList: boolean;
}

/**
 * Sorts out `tags[]`, `!field` and `_field`, each of which counts only if nothing before it named the same field.
 * The result is ordered by path, so that a list is set before one of its elements.
 */
export function assignmentsOf(
  form: FormValues,
  { defaultPrefix, markerPrefix }: FieldRules,
  find: (name: string) => Destination | undefined,
): Assignment[] {
  const direct: Assignment[] = [];
  const lists: Assignment[] = [];
  const defaults: Assignment[] = [];
  const markers: Assignment[] = [];
  const add = (to: Assignment[], name: string, values: Assignment['values']): boolean => {
    const isList = name.endsWith('[]');
    const destination = find(isList ? name.slice(0, -2) : name);
    if (destination) to.push({ destination, values, isList });
    return destination !== undefined;
  };
  for (const [name, values] of form) {
    if (values.length === 0) continue;
    const isDefault = defaultPrefix && name.startsWith(defaultPrefix);
    if (isDefault && add(defaults, name.slice(defaultPrefix.length), values)) continue;
    const isMarker = markerPrefix && name.startsWith(markerPrefix);
    if (isMarker && add(markers, name.slice(markerPrefix.length), undefined)) continue;
    add(name.endsWith('[]') ? lists : direct, name, values);
  }
  const named = new Set(direct.filter(isReached).map(pathOf));
  for (const assignment of [...lists, ...defaults, ...markers]) {
    if (named.has(pathOf(assignment))) continue;
    if (isReached(assignment)) named.add(pathOf(assignment));
    direct.push(assignment);
  }
  return direct.sort((a, b) => compareText(pathOf(a), pathOf(b)));
}

function pathOf({ destination }: Assignment): string {
  return destination.path;
}

function isReached({ destination }: Assignment): boolean {
  return destination.end === 'reached';
}
