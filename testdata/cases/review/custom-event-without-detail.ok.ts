// preset: strict
export function witness() {
  new CustomEvent<string>("saved", { detail: "a" }).detail.trim();
}
