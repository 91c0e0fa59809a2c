const label = "label";

class Tag {
  [label] = "a";
  width = this.measure();
  
  measure() {
    return this[label].length;
  }
}

export const witness = () => void new Tag();
