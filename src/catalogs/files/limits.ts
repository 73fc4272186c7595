/** Set far above any real catalog; a file past them is refused before it can exhaust memory or the stack. */
export const MAX_FILE_BYTES = 64 * 1024 * 1024;
export const MAX_DEPTH = 100;
/** Entries that YAML aliases and merge keys may add to one file. */
export const MAX_ALIAS_EXPANSION = 100_000;
