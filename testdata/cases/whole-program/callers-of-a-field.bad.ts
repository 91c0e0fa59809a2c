// config: {public: []}
export class Deck {
  static top = (cards: string[]) => cards[0].trim(); // expect: bounds
  private second = (cards: string[]) => cards[1].trim(); // expect: bounds
  deal = () => this.second(["a"]);
}
export function witness(): boolean {
  return Deck.top([]) === new Deck().deal();
}
