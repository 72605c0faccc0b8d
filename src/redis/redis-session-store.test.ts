import { RedisSessionStore } from './index';

describe('RedisSessionStore', () => {
  it('refuses a URL that is not one of Redis, without repeating its password', () => {
    const create = () => new RedisSessionStore('http://:secret@127.0.0.1');
    expect(create).toThrow('The url of RedisSessionStore must be like redis://host:6379.');
  });

  it('refuses a timeout that no command could meet', () => {
    expect(() => new RedisSessionStore({ timeout: 0 })).toThrow('WEBMVC_BAD_SESSION_SETTING');
  });

  it('does not connect before a server opens it', async () => {
    await expect(new RedisSessionStore().loadSession('id')).rejects.toThrow('is not open');
  });
});
