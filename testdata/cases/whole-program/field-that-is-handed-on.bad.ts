// config: {public: []}
export class Deck {
  private top = (cards: string[]) => cards[0].trim(); // expect: bounds
  deal(): string[] {
    return [this.top(["a"]), ...[[]].map(this.top)];
  }
}
export function witness(): boolean {
  return new Deck().deal().length === 0;
}
