import type { Refined, nat, pos } from "rsc-verify";

/** One of several pages, counted from 1. */
export type Position = Refined<{ readonly page: pos; readonly pages: pos }, "v.page <= v.pages">;

export function previous(at: Position): pos | undefined {
  if (at.page === 1) return undefined;
  return at.page - 1;
}

export function next(at: Position): Refined<pos, "v <= at.pages"> | undefined {
  if (pagesLeft(at) === 0) return undefined;
  return at.page + 1;
}

export function pagesLeft(at: Position): nat {
  return at.pages - at.page;
}

/** Reads `?page=2`, which anyone can edit. */
export function pageIn(query: string): pos {
  const page = Number(new URLSearchParams(query).get("page"));
  if (!Number.isInteger(page)) return 1;
  if (page < 1) return 1;
  return page;
}
