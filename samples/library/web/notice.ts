/** A flash message. The layout translates it, into the language of the page that shows it. */
export class Notice {
  private constructor(
    readonly kind: 'success' | 'warning',
    readonly code: string,
    readonly subject?: string,
  ) {}

  static success(code: string, subject?: string): Notice {
    return new Notice('success', code, subject);
  }

  static warning(code: string, subject?: string): Notice {
    return new Notice('warning', code, subject);
  }
}
