// preset: strict
class Page {
  constructor(title: string) {
    this.title = title; // expect: init
  }
  set title(_text: string) {}
}
class Logged extends Page {
  private log: string[] = [];
  override set title(text: string) { this.log.push(text); }
  count() { return this.log.length; }
}
export function witness() { return new Logged("a").count() < 0; }
