import { createRecord } from '../../../core/records';
import type { Call } from '../helper';
import { display, SafeString } from '../values';

/** `{{layout "admin" title="Users"}}` chooses the layout and hands it values. `{{layout false}}` drops it. */
export function layout({ page, args, hash }: Call): void {
  if (args.length > 0) page.layout = args[0] ? display(args[0]) : undefined;
  Object.assign((page.sections ??= createRecord()), hash);
}

/** `{{#section "head"}}…{{/section}}` hands HTML to the layout, which prints it with `{{head}}`. */
export function section({ page, args: [name], block }: Call): void {
  if (!block) throw new TypeError('Write {{#section "name"}}…{{/section}} in the view, and {{name}} in the layout.');
  const sections = (page.sections ??= createRecord());
  const html = block();
  const earlier = sections[display(name)];
  sections[display(name)] = new SafeString(earlier instanceof SafeString ? earlier.toHTML() + html : html);
}
