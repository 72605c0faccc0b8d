import type { AbstractUrlBasedView } from './abstract-view';
import { InternalResourceView } from './internal-resource-view';
import { UrlBasedViewResolver } from './url-based-view-resolver';

/** Forwards to `prefix + name + suffix`. It cannot tell whether anything is there, so it belongs last. */
export class InternalResourceViewResolver extends UrlBasedViewResolver {
  private alwaysInclude = false;

  constructor(prefix?: string, suffix?: string) {
    super();
    this.setViewClass(InternalResourceView);
    this.setPrefix(prefix);
    this.setSuffix(suffix);
  }

  setAlwaysInclude(alwaysInclude: boolean): void {
    this.alwaysInclude = alwaysInclude;
  }

  protected override buildView(viewName: string): AbstractUrlBasedView {
    const view = super.buildView(viewName);
    if (view instanceof InternalResourceView) {
      view.setAlwaysInclude(this.alwaysInclude);
      view.setPreventDispatchLoop(true);
      view.isBareName = view.getUrl() === viewName;
    }
    return view;
  }
}
