// preset: strict
function clear(form: { name: string | null }): void {
  form.name = null;
}

export function witness(): void {
  const form = { name: "a" };
  Reflect.apply(clear, null, [form]); // expect: variance
  form.name.trim();
}
