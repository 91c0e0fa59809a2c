// preset: strict
function pad(cells: (string | number)[]): void {
  cells.push("");
}

export async function witness(): Promise<void> {
  const names = ["a"];
  setTimeout(pad, 0, names);
  await new Promise((resolve) => setTimeout(resolve, 5));
  names.map((name) => name.trim());
}
