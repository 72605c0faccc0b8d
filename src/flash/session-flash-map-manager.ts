import { randomUUID } from 'node:crypto';
import { andThen, firstAnswer, type MaybePromise, tryCatch } from '../core/maybe-async';
import type { HttpServletRequest } from '../servlet/request';
import type { HttpServletResponse } from '../servlet/response';
import { defineValueKind } from '../servlet/session/format/value-kinds';
import type { SessionState } from '../servlet/session/session-state';
import { type FlashMap, FlashMapManager } from '../spi/flash-map';
import { bySpecificity, isTargetOf, resolveTargetPath } from './flash-target';
import { STORED_FLASH_MAP } from './stored-flash-map';

/** Then come the time of expiry and a random part. With an attribute each, concurrent redirects lose no map. */
const PREFIX = 'webmvc.flash.';
const MOST_PER_SESSION = 50;

defineValueKind(STORED_FLASH_MAP);

/** The default `FlashMapManager`. It keeps flash maps in the session. */
export class SessionFlashMapManager extends FlashMapManager {
  private timeout = 180;

  /** The seconds that a flash map waits for its target. By default 180. */
  setFlashMapTimeout(seconds: number): void {
    this.timeout = seconds;
  }

  getFlashMapTimeout(): number {
    return this.timeout;
  }

  /** A request that merely passes through here does not need its session, so a store that is down does not fail it. */
  retrieveAndUpdate(request: HttpServletRequest, _response: HttpServletResponse): MaybePromise<FlashMap | undefined> {
    const state = request.exchange.session?.peek();
    if (!state) return undefined;
    const names = flashNamesAmong(state.attributes.names());
    if (names.length === 0) return undefined;
    return tryCatch(
      () => this.take(state, names, request),
      (err) => void request.getServletContext().getLogger().warn({ err }, 'A flash map could not be retrieved'),
    );
  }

  saveOutputFlashMap(flashMap: FlashMap, request: HttpServletRequest, _response: HttpServletResponse): void {
    if (flashMap.size === 0) return;
    const path = flashMap.getTargetRequestPath();
    flashMap.setTargetRequestPath(path ? resolveTargetPath(path, request) : undefined);
    flashMap.startExpirationPeriod(this.timeout);
    const session = request.getSession();
    const earlier = flashNamesAmong(session.getAttributeNames());
    for (const name of earlier.slice(0, 1 - MOST_PER_SESSION)) session.removeAttribute(name);
    session.setAttribute(`${PREFIX}${flashMap.getExpirationTime()}.${randomUUID()}`, flashMap);
  }

  private take(state: SessionState, names: string[], request: HttpServletRequest): MaybePromise<FlashMap | undefined> {
    const now = Date.now();
    const expired = names.filter((name) => expiryOf(name) < now);
    const matching = names
      .slice(expired.length)
      .flatMap((name) => read(state, name))
      .filter(({ flashMap }) => isTargetOf(flashMap, request))
      .sort((a, b) => bySpecificity(a.flashMap, b.flashMap));
    for (const name of expired) {
      state.manager.inBackground('An expired flash map could not be removed', () =>
        andThen(state.claim(name), () => {}),
      );
    }
    // Two tabs may have loaded the same maps. The store decides which of them gets each.
    return firstAnswer(matching, ({ name, flashMap }) =>
      andThen(state.claim(name), (won) => (won ? flashMap : undefined)),
    );
  }
}

/** The oldest first. */
function flashNamesAmong(names: string[]): string[] {
  return names.filter((name) => name.startsWith(PREFIX)).sort((a, b) => expiryOf(a) - expiryOf(b));
}

function expiryOf(name: string): number {
  return Number.parseInt(name.slice(PREFIX.length), 10);
}

/** One that cannot be read stays until it expires: during a deployment, another process may know its classes. */
function read(state: SessionState, name: string): { name: string; flashMap: FlashMap }[] {
  try {
    return [{ name, flashMap: state.attributes.capture(name)() as FlashMap }];
  } catch (err) {
    state.manager.context.getLogger().error({ err }, 'A flash map could not be read');
    return [];
  }
}
