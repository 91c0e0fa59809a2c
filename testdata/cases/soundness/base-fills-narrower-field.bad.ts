// preset: strict
class Row {
  cells: (string | null)[] = [];
  pad(): void {
    this.cells.push(null);
  }
}
class Header extends Row {
  override cells: string[] = []; // expect: variance
}
export function witness() {
  const header = new Header();
  header.pad();
  header.cells.forEach((cell) => cell.trim());
  return false;
}
