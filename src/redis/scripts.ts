// A session is one hash, and each change to it is one script, so no other client sees it half done.
// Its fields are in Redis for good: docs/sessions.md describes them.

/** Of the hash's layout. */
export const VERSION = '1';
/** Keeps attributes apart from the session's own fields. */
export const ATTRIBUTE_PREFIX = 'attribute:';

/** Restarts the countdown of the session at `key`. */
const EXPIRE = `
local timeout = tonumber(redis.call('HGET', key, 'maxInactiveInterval'))
if timeout > 0 then
  redis.call('PEXPIRE', key, string.format('%.0f', math.ceil(timeout * 1000)))
else
  redis.call('PERSIST', key)
end`;

/** ARGV: the time. Returns the fields as they were. A session of another version is left as it is. */
export const LOAD = `
local key = KEYS[1]
local fields = redis.call('HGETALL', key)
if redis.call('HGET', key, 'version') ~= '${VERSION}' then return fields end
${EXPIRE}
-- A full Redis may refuse this, which is no reason to refuse the reader.
redis.pcall('HSET', key, 'lastAccessedTime', ARGV[1])
return fields`;

/** ARGV: field, value, field, value. */
export const CREATE = `
local key = KEYS[1]
for i = 1, #ARGV, 2 do redis.call('HSET', key, ARGV[i], ARGV[i + 1]) end
${EXPIRE}`;

/** KEYS: the session, and where it is to be. ARGV: how many fields to remove, those fields, then field and value pairs. */
export const UPDATE = `
if redis.call('EXISTS', KEYS[1]) == 0 then return 0 end
local removals = tonumber(ARGV[1])
-- A full Redis refuses only a script's first write, so one that needs memory comes before any other.
for i = removals + 2, #ARGV, 2 do redis.call('HSET', KEYS[1], ARGV[i], ARGV[i + 1]) end
for i = 2, removals + 1 do redis.call('HDEL', KEYS[1], ARGV[i]) end
local key = KEYS[2]
if key ~= KEYS[1] then redis.call('RENAME', KEYS[1], key) end
${EXPIRE}
return 1`;
