import { andThen, isPromise, type MaybePromise, tryCatch } from '../../core/maybe-async';
import { HttpSession } from './http-session';
import { SessionAttributes } from './session-attributes';
import { newSessionId } from './session-cookie';
import type { SessionManager } from './session-manager';
import type { StoredSession } from './session-store';

/** One request's view of a session, which knows what the store has yet to hear. */
export class SessionState {
  readonly session: HttpSession = new HttpSession(this);
  readonly attributes: SessionAttributes;
  maxInactiveInterval: number;
  isValid = true;
  /** The id that the store is known to have the session under. */
  storedId: string | undefined;
  /** The store has confirmed the invalidation. */
  isDeleted = false;
  /** Changes are saved as they are made: that costs nothing in memory, and after the response nobody else would. */
  savesAtOnce: boolean;
  private isUnborn: boolean;
  private storedInterval: number;
  private saving: Promise<void> | undefined;

  constructor(
    readonly manager: SessionManager,
    public id: string,
    readonly stored: StoredSession<unknown>,
    readonly isNew: boolean,
  ) {
    this.attributes = new SessionAttributes(stored.attributes, manager.format);
    this.maxInactiveInterval = this.storedInterval = stored.maxInactiveInterval;
    this.storedId = isNew ? undefined : id;
    this.isUnborn = isNew;
    this.savesAtOnce = manager.format === undefined;
  }

  changed(): void {
    if (this.savesAtOnce) this.manager.inBackground('A session could not be saved', () => this.save());
  }

  changeId(): string {
    const oldId = this.id;
    this.id = newSessionId();
    this.changed();
    this.manager.events.idChanged(this.session, oldId);
    return this.id;
  }

  invalidate(): void {
    this.isValid = false;
    this.changed();
  }

  /** Removes an attribute at once. Of several requests that try, only one gets true. */
  claim(name: string): MaybePromise<boolean> {
    const { storedId } = this;
    if (storedId === undefined) return false;
    const claimed = this.manager.ask((store) => store.claimAttribute(storedId, name));
    return andThen(claimed, (isOurs) => {
      this.attributes.forget(name);
      return isOurs;
    });
  }

  /** Changes that fail to be saved are given up, since the client is told that its request failed. */
  save(): MaybePromise<void> {
    if (this.saving) return this.saving.then(() => this.save());
    const saved = tryCatch(
      () => (!this.isValid ? this.delete() : this.isUnborn ? this.create() : this.update()),
      (error) => this.giveUpChanges(error),
    );
    if (isPromise(saved)) return (this.saving = saved.finally(() => (this.saving = undefined)));
  }

  private create(): MaybePromise<void> {
    const { id, maxInactiveInterval } = this;
    this.attributes.markSaved(this.attributes.changes());
    const created = this.manager.ask((store) => store.createSession(id, { ...this.stored, maxInactiveInterval }));
    return andThen(created, () => {
      this.isUnborn = false;
      this.storedId = id;
      this.storedInterval = maxInactiveInterval;
    });
  }

  private update(): MaybePromise<void> {
    const { id, storedId, maxInactiveInterval: interval } = this;
    if (storedId === undefined) return;
    const attributes = this.attributes.changes();
    const newId = id === storedId ? undefined : id;
    const maxInactiveInterval = interval === this.storedInterval ? undefined : interval;
    if (attributes.size === 0 && newId === undefined && maxInactiveInterval === undefined) {
      return this.attributes.markSaved(attributes);
    }
    const updated = this.manager.ask((store) =>
      store.updateSession(storedId, { attributes, maxInactiveInterval, newId }),
    );
    return andThen(updated, (existed) => {
      // Otherwise another request has ended it or moved it, and nothing may bring it back.
      this.storedId = existed ? id : undefined;
      this.storedInterval = interval;
      this.attributes.markSaved(attributes);
    });
  }

  private delete(): MaybePromise<void> {
    const { storedId, isUnborn } = this;
    this.storedId = undefined;
    this.isUnborn = false;
    if (storedId === undefined) return isUnborn ? this.manager.events.destroyed(this) : undefined;
    return andThen(
      this.manager.ask((store) => store.deleteSession(storedId)),
      (existed) => {
        this.isDeleted = existed;
        if (existed) this.manager.events.destroyed(this);
      },
    );
  }

  private giveUpChanges(error: unknown): never {
    if (this.isUnborn) this.isValid = false;
    else this.attributes.discardChanges();
    this.id = this.storedId ?? this.id;
    this.maxInactiveInterval = this.storedInterval;
    throw error;
  }
}
