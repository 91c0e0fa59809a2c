export class Menu {
  private at(position: number): string {
    return ["a"][position];
  }

  private last(position: number): string {
    return String(position);
  }

  both(): string[] {
    const key = "last";
    const { [key]: read } = this as Menu;
    return [this.at(0), this.last(0), read(9)];
  }
}

export function witness(): boolean {
  return new Menu().both()[2] === undefined;
}
