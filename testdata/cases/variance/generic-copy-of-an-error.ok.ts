// preset: strict
function stamped<T extends { message: string }>(event: T) {
  return { ...event, at: 1 };
}

export function witness(): boolean {
  return stamped({ message: "kept" }).message === undefined;
}
