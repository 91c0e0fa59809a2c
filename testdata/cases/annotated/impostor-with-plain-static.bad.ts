import type { nat } from "rsc-verify";

class Page {
  static margin: nat = 0;
}

class Card {
  static margin = -1;
}

export const same: typeof Page = Page;
export const Kind: typeof Page = Card; // expect: refinement

export function witness(): boolean {
  return Kind.margin < 0;
}
