// preset: strict
function end(source?: () => (string | null)[]): void {
  source?.().push(null);
}

export function finish(source?: () => string[]): void {
  end(source); // expect: variance
}

export function witness(): boolean {
  const names = ["Ann"];
  finish(() => names);
  return names.some((name) => name === null);
}
