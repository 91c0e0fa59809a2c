export function follow(field: HTMLInputElement, show: (text: string) => void): () => void {
  const changed = (event: Event) => show((event.target as HTMLInputElement).value);
  field.addEventListener("change", changed);
  return () => field.removeEventListener("change", changed);
}

export function witness(): boolean {
  const form = document.createElement("form");
  const field = form.appendChild(document.createElement("input"));
  let missed = false;
  follow(field, (text) => (missed ||= typeof text !== "string"));
  for (const target of [field, form]) target.dispatchEvent(new Event("change", { bubbles: true }));
  return missed;
}
