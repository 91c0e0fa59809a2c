// preset: strict
export function text(value: Promise<string | undefined>): Promise<string> {
  return value.then(JSON.stringify); // expect: variance
}

export async function witness(): Promise<boolean> {
  return (await text(Promise.resolve(undefined))) === undefined;
}
