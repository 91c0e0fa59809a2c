const label = Symbol();

class Tag {
  [label] = "a";
  show() {
    this[label].trim();
  }
}

export const witness = () => new Tag().show();
