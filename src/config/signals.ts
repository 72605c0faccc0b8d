import { constants } from 'node:os';

type Close = () => Promise<void>;

const SIGNALS = ['SIGTERM', 'SIGINT'] as const;
/** npm passes on a signal that the terminal has also sent to the whole group, so one Ctrl-C arrives twice. */
const ECHO_TIME = 500;
/** How long work that belongs to no server, such as a forgotten timer, may keep the process alive afterwards. */
const EXIT_GRACE = 2000;

// Signals go to the process, so its servers share one listener.
const servers = new Set<Close>();
let signalledAt: number | undefined;

/** Calls `close` on SIGTERM or SIGINT. Returns a function for when the server has closed, for whatever reason. */
export function closeOnSignal(close: Close): () => void {
  if (servers.size === 0) for (const signal of SIGNALS) process.on(signal, onSignal);
  servers.add(close);
  return () => {
    servers.delete(close);
    if (servers.size > 0) return;
    for (const signal of SIGNALS) process.off(signal, onSignal);
    signalledAt = undefined;
  };
}

function onSignal(signal: NodeJS.Signals): void {
  if (signalledAt === undefined) void closeAll(signal);
  else if (performance.now() - signalledAt > ECHO_TIME) process.exit(128 + constants.signals[signal]);
}

async function closeAll(signal: NodeJS.Signals): Promise<void> {
  signalledAt = performance.now();
  // An application with a listener of its own has work of its own to finish.
  const isOnlyListener = process.listenerCount(signal) === 1;
  await Promise.allSettled([...servers].map((close) => close()));
  if (isOnlyListener) setTimeout(() => process.exit(), EXIT_GRACE).unref();
}
