export function drain(queue: [string, number][]): string {
  let all = "";
  while (queue.length > 0) {
    const [name, depth] = queue.shift()!;
    all += name.trim() + depth.toFixed();
  }
  return all;
}
export function swap(pairs: [{ id: string }, { id: string }][]): string {
  if (pairs.length === 0) return "";
  const [first, second] = pairs.pop()!;
  return second.id + first.id;
}
export function total(sizes: number[], names: (string | number)[]): string {
  let all = "";
  for (let i = 0; i < sizes.length; i++) {
    names.pop();
    all += sizes[i].toFixed(); // expect: bounds
  }
  return all;
}
export function witness(): boolean {
  const sizes = [1];
  return total(sizes, sizes) !== "1";
}
