const MIB = 1024 * 1024;

/** How far a process may grow while it streams. Node 24 lets twice as many dead buffers pile up before it collects. */
export const STREAMING_GROWTH = (parseInt(process.versions.node) < 24 ? 64 : 128) * MIB;
