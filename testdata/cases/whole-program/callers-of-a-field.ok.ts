// config: {public: []}
export class Deck {
  static top = (cards: string[]) => cards[0].trim();
  private second = (cards: string[]) => cards[1].trim();
  deal = () => this.second(["a", "b"]);
}
export function witness(): boolean {
  return Deck.top(["a"]) === new Deck().deal();
}
