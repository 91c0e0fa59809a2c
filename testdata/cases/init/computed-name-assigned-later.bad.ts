const label = "label";

class Tag {
  
  width = this.measure(); // expect: init
  [label] = "a";
  measure() {
    return this[label].length;
  }
}

export const witness = () => void new Tag();
