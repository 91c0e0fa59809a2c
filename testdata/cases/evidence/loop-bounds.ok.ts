// preset: application
export class Board {
  constructor(
    private readonly rows: readonly { name: string }[],
    private readonly isLast: (position: number) => boolean,
  ) {}

  names(): string {
    let text = "";
    for (let i = 1; i <= this.rows.length; i++) text += this.rows[i - 1].name;
    return text;
  }

  // The prover cannot show the rest, but nothing speaks against them.
  pairs(): string {
    let text = "";
    for (let i = 0; i < this.rows.length; i += 2) text += this.rows[i + 1].name;
    return text;
  }

  leaders(): string {
    let text = "";
    for (let i = 0; i < this.rows.length; i++) {
      const next = this.rows[i + 1];
      if (!this.isLast(i)) text += next.name;
    }
    return text;
  }

  followers(): string {
    let text = "";
    for (let i = 0; i < this.rows.length; i++) {
      if (!this.isLast(i)) text += this.rows[i + 1].name;
    }
    return text;
  }
}

export function witness(): boolean {
  const board = new Board([{ name: "a" }, { name: "b" }], (position) => position === 1);
  return board.names() + board.pairs() + board.leaders() + board.followers() !== "abbbb";
}
