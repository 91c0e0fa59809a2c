import type { Refined } from "rsc-verify";

const SLUG = /^[a-z0-9]+(?:-[a-z0-9]+)*$/;

type Slug = Refined<string, "SLUG.test(v)">;

export function slug(text: string): Slug {
  return SLUG.test(text) ? text : "not-found";
}

export function initial(name: Slug): string {
  return name[0];
}

export function witness(): boolean {
  return !SLUG.test(slug("?"));
}
