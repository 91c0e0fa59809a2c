export class Page {
  private loaded = false;
  private text: string | null = null;
  load(raw: string): void {
    try {
      this.text = decodeURI(raw);
      
    } finally {
      this.loaded = true;
    }
  }
  show(): string {
    return this.loaded ? this.text!.trim() : ""; // expect: nonnull
  }
}
export function witness(): boolean {
  const page = new Page();
  try {
    page.load("%");
  } catch {}
  return page.show() !== "";
}
