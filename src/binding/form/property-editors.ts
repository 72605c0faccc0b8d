import type { Nullable } from '../../core/maybe-async';
import { customExpectationOf } from '../conversion/formatter-registry';
import type { TextFormat } from '../conversion/text-format';
import { DateFormatter } from '../format/date-time-format';
import type { ResolvedType } from '../types';

/** Reads and prints a value for one binder. Unlike a formatter, it is given blank text too. */
export interface PropertyEditor {
  /** Refuses the text by throwing. */
  setAsText(text: string): void;
  getAsText(): Nullable<string>;
  setValue(value: unknown): void;
  getValue(): unknown;
}

/** Holds an editor's value. Override `setAsText`, and `getAsText` if `String(value)` will not do. */
export class PropertyEditorSupport<T = unknown> implements PropertyEditor {
  private value: T | undefined;

  setAsText(text: string): void {
    this.setValue(text as T);
  }

  getAsText(): Nullable<string> {
    return String(this.getValue() ?? '');
  }

  setValue(value: Nullable<T>): void {
    this.value = value ?? undefined;
  }

  getValue(): T | undefined {
    return this.value;
  }
}

/** Trims text, and can delete given characters and make empty text `undefined`. */
export class StringTrimmerEditor extends PropertyEditorSupport<string> {
  private readonly charsToDelete: string;
  private readonly emptyAsNull: boolean;

  constructor(...settings: [emptyAsNull: boolean] | [charsToDelete: string, emptyAsNull: boolean]) {
    super();
    [this.charsToDelete, this.emptyAsNull] = settings.length === 1 ? ['', settings[0]] : settings;
  }

  override setAsText(text: string): void {
    const kept = [...this.charsToDelete].reduce((rest, char) => rest.replaceAll(char, ''), text.trim());
    this.setValue(kept === '' && this.emptyAsNull ? undefined : kept);
  }
}

/** Reads and prints dates by a pattern such as `dd.MM.yyyy`. Blank text is an error unless `allowEmpty`. */
export class CustomDateEditor extends PropertyEditorSupport<Date> {
  private readonly formatter: DateFormatter;

  constructor(
    format: string | DateFormatter,
    private readonly allowEmpty: boolean,
  ) {
    super();
    this.formatter = typeof format === 'string' ? new DateFormatter(format) : format;
  }

  override setAsText(text: string): void {
    this.setValue(this.allowEmpty && text.trim() === '' ? undefined : this.formatter.parse(text));
  }

  override getAsText(): string {
    const date = this.getValue();
    return date ? this.formatter.print(date) : '';
  }
}

/** An application's editor, in the form that conversion works with. */
export function formatOfEditor(editor: PropertyEditor, type: ResolvedType): TextFormat {
  return {
    expected: customExpectationOf(type),
    needsLocale: false,
    verbatim: true,
    parse(text) {
      editor.setValue(undefined);
      editor.setAsText(text);
      return editor.getValue();
    },
    print(value) {
      editor.setValue(value);
      return editor.getAsText() ?? '';
    },
  };
}
