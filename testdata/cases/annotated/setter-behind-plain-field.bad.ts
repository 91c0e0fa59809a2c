import type { nat } from "rsc-verify";

class Cursor {
  letter = "";

  get at(): nat {
    return 0;
  }

  set at(position: nat) {
    if (position < 1) this.letter = ["a"][position];
  }
}

function rewind(cursor: { at: number }): void {
  cursor.at = -1;
}

export function rewound(): Cursor {
  const cursor = new Cursor();
  rewind(cursor); // expect: refinement
  return cursor;
}

export function witness(): boolean {
  return rewound().letter === undefined;
}
