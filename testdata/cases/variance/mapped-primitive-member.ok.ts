// preset: strict
type DeepPartial<T> = { [P in keyof T]?: DeepPartial<T[P]> };
interface Look { color: string; title: string; line: { style: string; width: number } }

interface Chart {
  add<T extends Look>(look: DeepPartial<T>, names: string[]): void;
}

class Canvas implements Chart {
  add<U extends Look, Unused = never>(look: DeepPartial<U>, names: string[]): void {
    names.push(String(look.title));
  }
}

export function witness(): boolean {
  const chart: Chart = new Canvas();
  const names: string[] = [];
  chart.add<Look>({}, names);
  return names.some((name) => typeof name !== "string");
}
