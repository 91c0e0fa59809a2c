export function firstClass(element: Element): string {
  const classes = element.classList;
  if (classes.length === 0) return "";
  classes.contains("a");
  return classes[0];
}

export function witness(): boolean {
  return firstClass(Object.assign(document.createElement("p"), { className: "a" })) === undefined;
}
