// preset: strict
interface Form {
  note?: string;
  name: string;
}

function without(form: Form, key: keyof Form): { label(): string } {
  const copy = { ...form, label: () => form.name.trim() };
  delete copy[key];
  return copy;
}

export function witness(): void {
  without({ name: "" }, "name").label();
}
