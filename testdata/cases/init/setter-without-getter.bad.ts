export class Label {
  private stored = "a";
  set text(value: string) { this.stored = value; }
}

export function width(label: Label): number {
  label.text = "b";
  return label.text.length; // expect: init
}

export function witness(): boolean {
  return width(new Label()) !== 1;
}
