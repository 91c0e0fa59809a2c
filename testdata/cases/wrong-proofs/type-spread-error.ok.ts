export function plain(error: Error): { message: string } {
  return { message: error.message } as { message: string };
}

export function witness(): boolean {
  return plain(new Error("a")).message === undefined;
}
