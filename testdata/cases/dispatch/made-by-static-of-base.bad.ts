const SUITS = ["hearts"];

class Piece {
  constructor(readonly suit: number) {}

  static spare(): Piece {
    return new this(9);
  }
}

class Card extends Piece {
  readonly name: string;

  constructor(suit: number) {
    super(suit);
    this.name = SUITS[suit]; // expect: bounds
  }
}

export function deal(): Piece[] {
  return [new Card(0), Card.spare()];
}

export function witness(): boolean {
  return deal().some((piece) => piece instanceof Card && piece.name === undefined);
}
