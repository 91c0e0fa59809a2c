import type { nat } from "rsc-verify";
import type { ReactNode } from "react";
import { renderToString } from "react-dom/server";

interface Choice<T> { options: readonly T[]; fallback: T; show: (option: T) => ReactNode }

function List<T>({ items, show }: { items: readonly T[]; show: (item: T) => ReactNode }) {
  return <>{items.map((item) => show(item))}</>;
}

function First<T>({ options, fallback, show }: Choice<T>) {
  return <>{show(options[0] ?? fallback)}</>;
}

const stars = (count: nat) => "*".repeat(count);

export function Ratings({ all }: { all: readonly nat[] }) {
  const list = <List items={all} show={(count) => stars(count)} />;
  const first = <First options={all} fallback={0} show={(count) => stars(count)} />;
  return <>{list}{first}</>;
}

export function witness(): boolean {
  return renderToString(<Ratings all={[]} />) !== "";
}
