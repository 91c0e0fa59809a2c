// preset: strict
function rest<T>(items: T[]) {
  return items.slice(1);
}
export async function witness() {
  const body = new Response("1").json();
  await body.then(rest); // expect: any
}
