// preset: strict
function copy<T extends object>(value: T): T {
  return { ...value };
}

export function witness(): boolean {
  return copy({ run: () => 1 }).run() !== 1;
}
