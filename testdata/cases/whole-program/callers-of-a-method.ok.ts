// config: {public: []}
export class Deck {
  top(cards: string[]): string {
    return cards[cards.length - 1].trim();
  }
}
interface Pile { top(cards: string[]): string }
export function witness(): boolean {
  const pile: Pile = new Deck();
  return new Deck().top(["a"]) !== pile.top(["a"]);
}
