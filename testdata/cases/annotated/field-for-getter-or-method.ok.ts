import type { nat } from "rsc-verify";

abstract class Cursor {
  abstract get at(): nat;
}

interface Clock {
  hour(): nat;
}

export class Caret extends Cursor {
  at = 1;
}

export class Stopped implements Clock {
  hour = () => 1;
}

class Wound implements Clock {
  constructor(readonly hour: () => number) {}
}

export const wound: Clock = new Wound(() => 1);

export function witness(): boolean {
  return new Caret().at < 0 && new Stopped().hour() < 0 && wound.hour() < 0;
}
