import type { MessageSource } from '../context/message-source';
import { defineContract } from '../core/contract';
import type { MaybePromise, Nullable } from '../core/maybe-async';
import type { HttpServletRequest } from '../servlet/request';
import type { HttpServletResponse } from '../servlet/response';

/** A named set of properties, such as the path of a style sheet. */
export interface Theme {
  getName(): string;
  getMessageSource(): MessageSource;
}

/** Finds themes by name. A dispatcher uses the bean named `themeSource`. */
export abstract class ThemeSource {
  abstract getTheme(name: string): Nullable<Theme>;
}
defineContract(ThemeSource, { all: ['getTheme'] });

/** Knows the name of a request's theme. A dispatcher uses the bean named `themeResolver`. */
export abstract class ThemeResolver {
  abstract resolveThemeName(request: HttpServletRequest): MaybePromise<string>;

  /** With no name, goes back to the default. */
  abstract setThemeName(
    request: HttpServletRequest,
    response: HttpServletResponse,
    name: Nullable<string>,
  ): MaybePromise<void>;
}
defineContract(ThemeResolver, { all: ['resolveThemeName'] });
