// preset: strict
const NAMES = ["a"];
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
  pad(new Header()); // expect: variance
  NAMES.forEach((name) => name.trim());
  return false;
}
