// preset: strict
class Page {
  title = JSON.parse("1");
  show(): string {
    return trimmed(this); // expect: any
  }
}

function trimmed(page: { title: string }): string {
  return page.title.trim();
}

export function witness(): void {
  new Page().show();
}
