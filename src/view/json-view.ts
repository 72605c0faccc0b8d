import { Errors } from '../binding/validation/errors';
import { stringifyJson } from '../converter/json-stringify';
import { MediaType } from '../http/media-type';
import type { HttpServletRequest } from '../servlet/request';
import type { HttpServletResponse } from '../servlet/response';
import { AbstractView } from './abstract-view';

/** Renders the model as JSON, without its binding results. */
export class MappingJackson2JsonView extends AbstractView {
  private modelKeys: ReadonlySet<string> | undefined;
  private extractValueFromSingleKeyModel = false;
  private disableCaching = true;

  constructor() {
    super();
    this.setContentType(MediaType.APPLICATION_JSON_VALUE);
    this.setExposePathVariables(false);
  }

  setModelKey(key: string): void {
    this.setModelKeys([key]);
  }

  /** Renders only these attributes. */
  setModelKeys(keys: Iterable<string>): void {
    this.modelKeys = new Set(keys);
  }

  /** Renders a lone attribute as itself, rather than as an object with one key. */
  setExtractValueFromSingleKeyModel(extract: boolean): void {
    this.extractValueFromSingleKeyModel = extract;
  }

  /** With `false`, no `Cache-Control: no-store` is sent. */
  setDisableCaching(disable: boolean): void {
    this.disableCaching = disable;
  }

  protected renderMergedOutputModel(
    model: Record<string, unknown>,
    request: HttpServletRequest,
    response: HttpServletResponse,
  ): void {
    const json = stringifyJson(this.filterModel(model));
    this.setResponseContentType(request, response);
    if (this.disableCaching) response.addHeader('Cache-Control', 'no-store');
    response.write(json);
  }

  protected filterModel(model: Record<string, unknown>): unknown {
    const keys = this.modelKeys?.size ? this.modelKeys : undefined;
    const shown = Object.entries(model).filter(
      ([key, value]) => !(value instanceof Errors) && (keys?.has(key) ?? true),
    );
    return this.extractValueFromSingleKeyModel && shown.length === 1
      ? (shown[0]![1] ?? null)
      : Object.fromEntries(shown);
  }
}
