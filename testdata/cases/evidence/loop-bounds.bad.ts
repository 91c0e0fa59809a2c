// preset: application
export class Board {
  constructor(private readonly rows: readonly { name: string }[]) {}

  names(): string {
    let text = "";
    for (let i = 0; i <= this.rows.length; i++) text += this.rows[i].name; // expect: bounds
    return text;
  }

  backwards(): string {
    let text = "";
    for (let i = this.rows.length; i > 0; i--) text += this.rows[i].name; // expect: bounds
    return text;
  }

  hasTwins(): boolean {
    const count = this.rows.length;
    for (let i = 0; i < count; i += 1) {
      if (this.rows[i].name === this.rows[i + 1].name) return true; // expect: bounds
    }
    return false;
  }

  steps(): string {
    let text = "";
    for (let i = 0; i < this.rows.length; i++) text += this.rows[i - 1].name; // expect: bounds
    return text;
  }
}

export function witness(): boolean {
  return new Board([{ name: "a" }]).names() !== "a";
}
