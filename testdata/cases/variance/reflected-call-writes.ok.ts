// preset: strict
function clear(form: { name: string | null }): void {
  form.name = "";
}

export function witness(): void {
  const form = { name: "a" };
  Reflect.apply(clear, null, [form]);
  form.name.trim();
}
