export function plain(error: Error): { message: string } {
  return { ...error } as { message: string }; // expect: cast
}

export function witness(): boolean {
  return plain(new Error("a")).message === undefined;
}
