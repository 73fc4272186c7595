/** Computes each key's value once. With a WeakMap as the cache, keys can still be collected. */
export function memoize<K, V>(
  compute: (key: K) => V,
  cache: { get(key: K): V | undefined; set(key: K, value: V): unknown } = new Map(),
): (key: K) => V {
  return (key) => {
    let value = cache.get(key);
    if (value === undefined) {
      value = compute(key);
      cache.set(key, value);
    }
    return value;
  };
}

const MAX_RESULTS = 1000;

/** For keys that come from files or requests: it forgets all results when there are too many. */
export function memoizeBounded<Key, Result>(compute: (key: Key) => Result): (key: Key) => Result {
  const results = new Map<Key, Result>();
  return (key) => {
    if (results.size > MAX_RESULTS) results.clear();
    if (!results.has(key)) results.set(key, compute(key));
    return results.get(key) as Result;
  };
}
