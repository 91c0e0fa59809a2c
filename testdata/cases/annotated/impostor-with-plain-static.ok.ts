import type { nat } from "rsc-verify";

class Page {
  static margin: nat = 0;
}

class Card {
  static margin: nat = 1;
}

export const same: typeof Page = Page;
export const Kind: typeof Page = Card;

export function witness(): boolean {
  return Kind.margin < 0;
}
