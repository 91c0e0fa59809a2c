export function theme(): string {
  if (!localStorage.getItem("theme")) return "light";
  sessionStorage.setItem("seen", "1");
  return localStorage.getItem("theme")!;
}

export function witness(): boolean {
  localStorage.setItem("theme", "dark");
  return theme() === null;
}
