// preset: strict
class Page {
  private path!: string;
  constructor(text: string) {
    this.load(text).catch(() => {});
  } // expect: init
  private async load(text: string) { this.path = decodeURI(text); }
  show() { return this.path.trim(); }
}
export function witness() { new Page("%").show(); return false; }
