export function theme(): string {
  if (!localStorage.getItem("theme")) return "light";
  delete window.localStorage.theme;
  return localStorage.getItem("theme")!; // expect: nonnull
}

export function witness(): boolean {
  localStorage.setItem("theme", "dark");
  return theme() === null;
}
