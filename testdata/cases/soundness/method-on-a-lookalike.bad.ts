// preset: strict
class Draft {
  title: string | null = "a";
  clear(): void {
    this.title = null;
  }
}

export function witness(): boolean {
  const page = { title: "a", clear: new Draft().clear }; // expect: variance
  page.clear();
  return page.title === null;
}
