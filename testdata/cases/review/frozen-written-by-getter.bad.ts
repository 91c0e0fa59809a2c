// preset: strict
class Page {
  private cached?: string;
  get title() {
    return (this.cached ??= "a");
  }
}

const HOME = Object.freeze(new Page()); // expect: immutability

export const witness = () => void HOME.title;
