// preset: strict
class Box {
  value: any = "a";
  clear() {
    this.value = null;
  }
  show() {
    if (typeof this.value !== "string") return;
    this.clear();
    this.value.trim(); // expect: narrowing
  }
}

export const witness = () => new Box().show();
