function label({ title }: { title: string }): string {
  return title.trim();
}

function make() {
  return class Page {
    static title = "a";
    static label: string = label(this);
  };
}

export function witness(): boolean {
  make();
  return false;
}
