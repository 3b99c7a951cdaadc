// Finding a place in a sorted list.

/** The index of the first item for which `isReached` holds, or the list's length. */
export function firstIndex(list, isReached) {
  let [low, high] = [0, list.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (isReached(list[middle])) high = middle;
    else low = middle + 1;
  }
  return low;
}

export function nearestIndex(times, time) {
  const after = firstIndex(times, (one) => one >= time);
  const isBefore = after === times.length || time - times[after - 1] < times[after] - time;
  return isBefore ? after - 1 : after;
}

export const clamp = (value, least, most) => Math.max(least, Math.min(value, most));
export const least = (values) => values.reduce((a, b) => Math.min(a, b), Infinity);
export const most = (values) => values.reduce((a, b) => Math.max(a, b), -Infinity);
