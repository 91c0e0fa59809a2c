// preset: strict
type Cell = { value: string | number };

export function label(cell: Cell, notify: () => void): string {
  if (typeof cell.value === "number") return "";
  notify();
  let text: string;
  switch (typeof cell.value) { // expect: narrowing
    case "string":
      text = "Text";
  }
  return text;
}

export function witness(): boolean {
  const cell: Cell = { value: "a" };
  return label(cell, () => { cell.value = 1; }) === undefined;
}
