function label({ title }: { title: string }): string {
  return title.trim();
}

function make() {
  return class Page {
    static label: string = label(this); // expect: init
    static title = "a";
  };
}

export function witness(): boolean {
  make();
  return false;
}
