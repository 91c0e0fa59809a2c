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

function rewind(cursor: { at: nat }): void {
  cursor.at = 0;
}

export function rewound(): Cursor {
  const cursor = new Cursor();
  rewind(cursor);
  return cursor;
}

export function witness(): boolean {
  return rewound().letter === undefined;
}
