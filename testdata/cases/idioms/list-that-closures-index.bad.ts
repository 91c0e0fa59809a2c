export function gather(sources: ((done: () => void) => void)[]): () => number {
  const counts = sources.map(() => 0);
  for (let i = 0; i < counts.length; i++) {
    for (const source of sources) source(() => counts[i].toFixed()); // expect: bounds
  }
  return () => counts.reverse().splice(0).length;
}

export function witness(): boolean {
  let later = () => {};
  gather([(done) => (later = done)])();
  later();
  return false;
}
