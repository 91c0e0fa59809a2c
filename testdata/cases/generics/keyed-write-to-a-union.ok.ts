// preset: strict
type Field = { mode: "text"; label: string; value: string } | { mode: "number"; label: string; value: number };

function update<K extends keyof Field>(field: Field, key: K, value: Field[K]): Field {
  return { ...field, [key]: value };
}

export function witness(): void {
  const field = update({ mode: "text", label: "", value: "a" }, "label", "b");
  if (field.mode === "text") field.value.trim();
}
