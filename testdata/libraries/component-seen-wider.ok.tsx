import type { nat } from "rsc-verify";
import type { FC } from "react";
import { renderToString } from "react-dom/server";

const Stars: FC<{ n: nat }> = ({ n }) => <b>{"*".repeat(n)}</b>;

function preview(Widget: FC<{ n: nat }>) {
  return <Widget n={1} />;
}

export function Page() {
  return preview(Stars);
}

export function witness(): boolean {
  return !renderToString(<Page />);
}
