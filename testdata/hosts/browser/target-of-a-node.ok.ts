export function onOutside(menu: HTMLElement, close: () => void): () => void {
  const pressed = (event: Event) => {
    if (!menu.contains(event.target as Node)) close();
  };
  document.addEventListener("pointerdown", pressed);
  return () => document.removeEventListener("pointerdown", pressed);
}

export function witness(): boolean {
  let failed = false;
  const note = (event: Event) => ((failed = true), event.preventDefault());
  window.addEventListener("error", note);
  const stop = onOutside(document.createElement("div"), () => {});
  for (const target of [document, window]) target.dispatchEvent(new Event("pointerdown", { bubbles: true }));
  stop();
  window.removeEventListener("error", note);
  return failed;
}
