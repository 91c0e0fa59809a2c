import { useState } from "react";
import type { pos } from "rsc-verify";
import { type Listing, type Transport, fetchListing } from "./api";
import { Card, Voucher } from "./Card";
import { next, previous } from "./pages";

function Turn({ to, label, go }: { readonly to: pos | undefined; readonly label: string; readonly go: (page: pos) => void }) {
  return to === undefined ? null : <button onClick={() => go(to)}>{label}</button>;
}

export function Shop({ first, transport }: { readonly first: Listing; readonly transport: Transport }) {
  const [{ at, products }, setListing] = useState(first);
  const go = (page: pos) => void fetchListing(transport, page).then(setListing);
  return (
    <Voucher value={500}>
      <ul>{products.map((product) => <Card key={product.name} product={product} />)}</ul>
      <Turn to={previous(at)} label="Back" go={go} />
      {`Page ${at.page} of ${at.pages}`}
      <Turn to={next(at)} label="More" go={go} />
    </Voucher>
  );
}
