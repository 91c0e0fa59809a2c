const SUITS = ["hearts"];
const kinds: (new (suit: number) => { suit: string })[] = [];

class Card {
  readonly suit: string;

  constructor(suit: number) {
    this.suit = SUITS[suit];
  }

  static register(): void {
    kinds.push(class { suit = "none"; });
  }
}

export function deal(): string[] {
  Card.register();
  return [new Card(0).suit, ...kinds.map((Kind) => new Kind(9).suit)];
}

export function witness(): boolean {
  return deal().some((suit) => suit === undefined);
}
