export function peaks(heights: number[]): number[] {
  return heights.reduce(
    (found, height) => {
      if (height > found[found.length - 1].valueOf()) found.push(height);
      return found;
    },
    [0],
  );
}

export function witness(): boolean {
  return peaks([-1, 2]).length === 0;
}
