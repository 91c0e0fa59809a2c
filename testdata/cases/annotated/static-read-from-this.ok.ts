import type { nat } from "rsc-verify";

class Page {
  static margin: nat = 0;

  static columns(): nat {
    return 0;
  }

  static letters(): string[] {
    const columns = this.columns();
    return [this.margin < 1 ? ["a"][this.margin] : "", columns < 1 ? ["a"][columns] : ""];
  }
}

export class Card extends Page {
  static override margin = 1;

  static override columns(): number {
    return 1;
  }
}

export function witness(): boolean {
  return Card.letters().every((letter) => letter === undefined);
}
