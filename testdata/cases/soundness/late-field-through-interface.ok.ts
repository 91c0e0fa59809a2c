// preset: strict
interface Named { name: string }

class Draft implements Named {
  name = "";
  rename(name: string): void {
    this.name = name;
  }
}

function title(named: Named): string {
  return named.name;
}

export function witness(): boolean {
  return title(new Draft()) === undefined;
}
