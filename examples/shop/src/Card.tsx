import { createContext, memo, useContext, useState } from "react";
import type { NEArray, nat, pos } from "rsc-verify";
import type { Product } from "./api";
import { type Cents, discounted, formatted, less, times } from "./money";

export const Voucher = createContext<Cents>(0);

function Gallery({ photos }: { readonly photos: NEArray<string> }) {
  const [clicks, setClicks] = useState<nat>(0);
  return <img src={encodeURI(photos[clicks % photos.length])} alt="" onClick={() => setClicks((before) => before + 1)} />;
}

function Stepper({ value, onChange }: { readonly value: pos; readonly onChange: (value: pos) => void }) {
  function fewer() {
    if (value > 1) onChange(value - 1);
  }
  return (
    <span>
      <button onClick={fewer}>−</button>
      {value}
      <button onClick={() => onChange(value + 1)}>+</button>
    </span>
  );
}

export const Card = memo(function Card({ product }: { readonly product: Product }) {
  const [quantity, setQuantity] = useState<pos>(1);
  const total = times(discounted(product.price, product.discount), quantity);
  return (
    <li>
      <Gallery photos={product.photos} />
      <a href={product.manual}>{product.name}</a>
      <Stepper value={quantity} onChange={setQuantity} />
      <b>{formatted(less(total, useContext(Voucher)))}</b>
    </li>
  );
});
