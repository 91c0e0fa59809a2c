// preset: strict
function count<T>(page: { items: T[] }): number {
  return page.items.length;
}

export async function witness(): Promise<void> {
  await new Response("1").json().then(count); // expect: any
}
