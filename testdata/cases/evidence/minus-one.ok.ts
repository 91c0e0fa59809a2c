// preset: application
function columnOf(header: string[], name: string): number {
  return header.indexOf(name);
}

export function cell(header: string[], row: string[], name: string): string {
  return row[columnOf(header, name)]?.trim() ?? "";
}

export function witness(): boolean {
  return cell(["a"], ["1"], "b") !== "";
}
