export class Menu {
  private at = 0;
  title = 0;

  current(): string {
    return ["a"][this.at]; // expect: bounds
  }

  static restore(menu: Menu): void {
    Reflect.set(menu, "at", 9);
  }
}

export function witness(): boolean {
  const menu = new Menu();
  Menu.restore(menu);
  return menu.current() === undefined;
}
