import type { Nullable } from '../core/maybe-async';
import type { MapLike } from '../core/records';
import { Model } from './model';
import type { View } from './view';

/** What a handler wants rendered: a view or its name, a model, and perhaps a status. */
export class ModelAndView {
  private view: string | View | undefined;
  private model: Model | undefined;
  private status: number | undefined;
  private cleared = false;

  constructor(view?: string | View, status?: number);
  constructor(view: string | View | undefined, model: Nullable<MapLike<unknown> | Model>, status?: number);
  constructor(view: string | View, attributeName: string, attribute: unknown);
  constructor(view?: string | View, second?: Nullable<number | string | MapLike<unknown> | Model>, third?: unknown) {
    this.view = view;
    if (typeof second === 'string') this.addObject(second, third);
    else this.status = typeof second === 'number' ? second : (third as number | undefined);
    if (second instanceof Model) this.model = second;
    else if (typeof second === 'object') this.addAllObjects(second);
  }

  getViewName(): string | undefined {
    return typeof this.view === 'string' ? this.view : undefined;
  }

  setViewName(name: string | undefined): void {
    this.view = name;
  }

  getView(): View | undefined {
    return typeof this.view === 'string' ? undefined : this.view;
  }

  setView(view: View | undefined): void {
    this.view = view;
  }

  hasView(): boolean {
    return this.view != null;
  }

  getModelMap(): Model {
    return (this.model ??= new Model());
  }

  /** The attributes themselves, not a copy. */
  getModel(): Record<string, unknown> {
    return this.getModelMap().asMap();
  }

  addObject(value: object): this;
  addObject(name: string, value: unknown): this;
  addObject(nameOrValue: string | object, value?: unknown): this {
    this.getModelMap().addAttribute(nameOrValue as string, value);
    return this;
  }

  addAllObjects(attributes: Nullable<MapLike<unknown>>): this {
    this.getModelMap().addAllAttributes(attributes);
    return this;
  }

  getStatus(): number | undefined {
    return this.status;
  }

  setStatus(status: number | undefined): void {
    this.status = status;
  }

  /** Neither a view nor an attribute. From an exception resolver, that means "handled, with nothing to render". */
  isEmpty(): boolean {
    return !this.hasView() && Object.keys(this.getModel()).length === 0;
  }

  /** Lets `postHandle` call the rendering off. */
  clear(): void {
    this.view = this.model = undefined;
    this.cleared = true;
  }

  wasCleared(): boolean {
    return this.cleared && this.isEmpty();
  }
}
