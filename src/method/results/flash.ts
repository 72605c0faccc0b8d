import type { MaybePromise } from '../../core/maybe-async';
import { RequestContextUtils } from '../../spi/request-context-utils';
import type { Call } from '../call';

/** Hands the flash attributes of `RedirectAttributes` to whoever sends the redirect. */
export function exposeFlashAttributes({ container, request }: Call): void {
  for (const [name, value] of container.getRedirectModel().getFlashAttributes()) {
    RequestContextUtils.getOutputFlashMap(request).put(name, value);
  }
}

/** For a redirect that no view sends. */
export function saveFlashAttributes(location: string, call: Call): MaybePromise<void> {
  exposeFlashAttributes(call);
  return RequestContextUtils.saveOutputFlashMap(location, call.request, call.response);
}
