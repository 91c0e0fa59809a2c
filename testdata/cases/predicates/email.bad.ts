import type { Refined } from "rsc-verify";

type Email = Refined<string, "v.includes('@')">;

export const SUPPORT: Email = "help@example.com";

export function email(text: string): Email {
  return text.includes(".") ? text : SUPPORT; // expect: refinement
}

export function at(user: string, host: string): Email {
  return `${user}@${host}`;
}

export function host(address: Email): string {
  return address.split("@")[1];
}

export function witness(): boolean {
  return host(email("a.b")) === undefined;
}
