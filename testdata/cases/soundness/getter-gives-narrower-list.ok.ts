// preset: strict
const NAMES: (string | null)[] = ["a"];
interface Row {
  readonly cells: (string | null)[];
}
class Header implements Row {
  get cells() {
    return NAMES;
  }
}
function pad(row: Row): void {
  row.cells.push(null);
}
export function witness() {
  pad(new Header());
  NAMES.forEach((name) => name?.trim());
  return false;
}
