/*@ (queue: T[]+) => T */
function front<T>(queue: T[]): T {
  return queue[0];
}

export function frontOrZero(queue: number[]): number {
  return 0 <= queue.length ? front(queue) : 0; // expect: refinement
}

export function witness(): boolean {
  return frontOrZero([]) === undefined;
}
