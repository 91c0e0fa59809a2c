export function copy(field: HTMLInputElement): string {
  const other = field.cloneNode() as HTMLInputElement;
  return other.value.trim();
}

export function witness(): boolean {
  return copy(document.createElement("input")) !== "";
}
