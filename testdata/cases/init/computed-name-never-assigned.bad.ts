const label = Symbol();

class Tag {
  [label]!: string;
  show() {
    this[label].trim(); // expect: init
  }
}

export const witness = () => new Tag().show();
