import type { Refined } from "rsc-verify";

export class Pile {
  cards: string[] = [];

  top(this: Refined<Pile, "len(v.cards) > 0">): string {
    return this.cards[this.cards.length - 1];
  }
}

export function peek(pile: Pile): string {
  return pile.cards.length > 0 ? pile.top() : "";
}

export function witness(): boolean {
  return peek(new Pile()) === undefined;
}
