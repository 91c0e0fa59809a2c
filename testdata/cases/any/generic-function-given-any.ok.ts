// preset: strict
function count<T>(page: T): number {
  return String(page).length;
}

export async function witness(): Promise<void> {
  await new Response("1").json().then(count);
}
