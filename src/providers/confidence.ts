/** A translation is as sure as its least sure part. Parts from an engine that gives no confidence do not count. */
export function leastSure(a: number | undefined, b: number | undefined): number | undefined {
  return a === undefined || b === undefined ? (a ?? b) : Math.min(a, b);
}
