import { encodeExtended, format, parse } from 'content-disposition';

/** Builds a `ContentDisposition`. */
export interface ContentDispositionBuilder {
  /** The name of a form field. */
  name(name: string): ContentDispositionBuilder;
  /** Any text will do. A charset is accepted as in Spring, but the name always travels as UTF-8. */
  filename(filename: string, charset?: string): ContentDispositionBuilder;
  build(): ContentDisposition;
}

const NOT_PLAIN_ASCII = /[^ -~]|%(?=[\da-f]{2})/giu;

/** A `Content-Disposition` header: `ContentDisposition.attachment().filename('report.pdf').build()`. */
export class ContentDisposition {
  private constructor(
    private readonly type: string | undefined,
    private readonly name?: string,
    private readonly filename?: string,
  ) {}

  static attachment(): ContentDispositionBuilder {
    return ContentDisposition.builder('attachment');
  }

  static inline(): ContentDispositionBuilder {
    return ContentDisposition.builder('inline');
  }

  static formData(): ContentDispositionBuilder {
    return ContentDisposition.builder('form-data');
  }

  static builder(type: string): ContentDispositionBuilder {
    const parts: { name?: string; filename?: string } = {};
    const set = (change: typeof parts): ContentDispositionBuilder => {
      Object.assign(parts, change);
      return builder;
    };
    const builder: ContentDispositionBuilder = {
      name: (name) => set({ name }),
      filename: (filename) => set({ filename }),
      build: () => new ContentDisposition(type, parts.name, parts.filename),
    };
    return builder;
  }

  static empty(): ContentDisposition {
    return new ContentDisposition(undefined);
  }

  /** `filename*` wins over `filename`. */
  static parse(header: string): ContentDisposition {
    const { type, parameters } = parse(header);
    return new ContentDisposition(type || undefined, parameters.name, parameters.filename);
  }

  getType(): string | undefined {
    return this.type;
  }

  getName(): string | undefined {
    return this.name;
  }

  getFilename(): string | undefined {
    return this.filename;
  }

  isAttachment(): boolean {
    return this.type === 'attachment';
  }

  isInline(): boolean {
    return this.type === 'inline';
  }

  isFormData(): boolean {
    return this.type === 'form-data';
  }

  /** Always ASCII: any other name is sent as an approximate `filename` and an exact `filename*`. */
  toString(): string {
    if (this.type === undefined) return '';
    return format({ type: this.type }) + parameter('name', this.name) + parameter('filename', this.filename);
  }
}

// The library leaves simple names unquoted, where Spring, and some older clients, want the quotes.
function parameter(key: string, value: string | undefined): string {
  if (value === undefined) return '';
  const ascii = value.normalize('NFD').replace(/\p{M}/gu, '').replace(NOT_PLAIN_ASCII, '_');
  const plain = `; ${key}="${ascii.replace(/["\\]/g, '\\$&')}"`;
  return ascii === value ? plain : `${plain}; ${key}*=${encodeExtended(Buffer.from(value).toString())}`;
}
