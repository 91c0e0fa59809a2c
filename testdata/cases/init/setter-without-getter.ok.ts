export class Label {
  private stored = "a";
  set text(value: string) { this.stored = value; }
  get text(): string { return this.stored; }
}

export function width(label: Label): number {
  label.text = "b";
  return label.text.length;
}

export function witness(): boolean {
  return width(new Label()) !== 1;
}
