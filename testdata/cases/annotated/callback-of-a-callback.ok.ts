import type { nat } from "rsc-verify";

function letter(position: nat): string {
  return position < 1 ? ["a"][position] : "";
}

function visit(visitor: (read: (position: nat) => string) => string): string {
  return visitor(letter);
}

function backwards(read: (position: nat) => string): string {
  return read(0);
}

export function visited(): string {
  return visit(backwards);
}

export function witness(): boolean {
  return visited() === undefined;
}
