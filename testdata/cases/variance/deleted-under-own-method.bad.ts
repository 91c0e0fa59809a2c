// preset: strict
interface Form {
  note?: string;
  name: string;
}

function without(form: Form, key: keyof Form): { label(): string } {
  const copy = { ...form, label() { return this.name.trim(); } };
  delete copy[key]; // expect: variance
  return copy;
}

export function witness(): void {
  without({ name: "" }, "name").label();
}
