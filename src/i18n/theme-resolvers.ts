import { WebMvcError } from '../core/errors';
import type { Nullable } from '../core/maybe-async';
import type { HttpServletRequest } from '../servlet/request';
import type { HttpServletResponse } from '../servlet/response';
import { ThemeResolver } from '../spi/theme';

/** Gives every request the same theme. A dispatcher uses one unless there is a bean named `themeResolver`. */
export class FixedThemeResolver extends ThemeResolver {
  private defaultThemeName = 'theme';

  /** By default `theme`. */
  setDefaultThemeName(name: string): void {
    this.defaultThemeName = name;
  }

  getDefaultThemeName(): string {
    return this.defaultThemeName;
  }

  resolveThemeName(_request: HttpServletRequest): string {
    return this.defaultThemeName;
  }

  setThemeName(_request: HttpServletRequest, _response: HttpServletResponse, _name: Nullable<string>): void {
    throw new WebMvcError(
      'WEBMVC_THEME_NOT_CHANGEABLE',
      'FixedThemeResolver cannot change the theme. ' +
        'Declare a bean named "themeResolver": a CookieThemeResolver or a SessionThemeResolver.',
    );
  }
}
