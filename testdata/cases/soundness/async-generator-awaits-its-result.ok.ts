// preset: strict
export async function* names(list: string[]): AsyncGenerator<never, number> {
  list.push("x");
  try {
    list[0].trim();
    return 1;
  } finally {
    list[0]?.trim();
  }
}

export async function witness(): Promise<boolean> {
  const list: string[] = [];
  const done = names(list).next();
  list.pop();
  await done;
  return false;
}
