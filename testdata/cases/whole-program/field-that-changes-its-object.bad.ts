// config: {public: []}
export class Deck {
  private cards = ["a"];
  private draw = (from: string[]) => {
    const card = from[0].trim(); // expect: bounds
    if (card) this.cards.length = 0;
  };
  constructor() {
    this.draw(this.cards);
    this.draw(this.cards);
  }
}
export function witness(): boolean {
  return !new Deck();
}
