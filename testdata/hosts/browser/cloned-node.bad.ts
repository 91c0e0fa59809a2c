export function copy(field: HTMLElement): string {
  const other = field.cloneNode() as HTMLInputElement; // expect: cast
  return other.value.trim();
}

export function witness(): boolean {
  return copy(document.createElement("div")) !== "";
}
