// preset: strict
export function text(value: Promise<string | null>): Promise<string> {
  return value.then(JSON.stringify);
}

export async function witness(): Promise<boolean> {
  return (await text(Promise.resolve(null))) === undefined;
}
