// preset: strict
class Page {
  title = "1";
  show(): string {
    return trimmed(this);
  }
}

function trimmed(page: { title: string }): string {
  return page.title.trim();
}

export function witness(): void {
  new Page().show();
}
