export function firstClass(element: Element): string {
  const classes = element.classList;
  if (classes.length === 0) return "";
  classes.remove("a");
  return classes[0]; // expect: bounds
}

export function witness(): boolean {
  return firstClass(Object.assign(document.createElement("p"), { className: "a" })) === undefined;
}
