// config: {public: []}
export class Deck {
  private top = (cards: string[]) => cards[0].trim();
  deal(): string[] {
    return [this.top(["a"])];
  }
}
export function witness(): boolean {
  return new Deck().deal().length === 0;
}
