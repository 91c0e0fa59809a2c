// preset: strict
class Draft {
  title = "";
  rename(title: string): void {
    this.title = title;
  }
}

function titleOf<T extends { title: string }>(item: T): string {
  return item.title;
}

export function witness(): boolean {
  return titleOf(new Draft()) === undefined;
}
