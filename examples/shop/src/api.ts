import type { NEArray, Refined, pos } from "rsc-verify";
import { z } from "zod";
import type { Cents, Percent } from "./money";
import type { Position } from "./pages";

export type Link = Refined<string, "v.startsWith('https://')">;

export interface Product {
  readonly name: string;
  readonly price: Cents;
  readonly discount: Percent;
  readonly photos: NEArray<string>;
  readonly manual: Link;
}

export interface Listing {
  readonly at: Position;
  readonly products: readonly Product[];
}

const Reply = z.object({
  page: z.number().int().positive(),
  pages: z.number().int(),
  products: z.array(
    z.object({
      name: z.string(),
      price: z.number().int().nonnegative(),
      discount: z.number().int().gte(0).lte(100),
      photos: z.array(z.string()).nonempty(),
      manual: z.string().startsWith("https://"),
    }),
  ),
});

/** The part of `fetch` that the client needs. */
export type Transport = (path: string) => Promise<Response>;

/** Only what the schema and the test below let through can be a Listing. */
export async function fetchListing(transport: Transport, wanted: pos): Promise<Listing> {
  const response = await transport(`/products?page=${wanted}`);
  const { page, pages, products } = Reply.parse(await response.json());
  if (page > pages) throw new RangeError(`there is no page ${page}`);
  return { at: { page, pages }, products };
}
