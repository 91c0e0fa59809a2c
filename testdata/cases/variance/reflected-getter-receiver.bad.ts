// preset: strict
class Name {
  text = "a";
  get trimmed(): string {
    return this.text.trim();
  }
}

export function witness(): void {
  Reflect.get(new Name(), "trimmed", { text: 1 }); // expect: variance
}
