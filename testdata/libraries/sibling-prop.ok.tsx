import type { IArray, idx } from "rsc-verify";
import { memo } from "react";
import { renderToString } from "react-dom/server";

function Tab({ titles, at }: { titles: IArray<string>; at: idx<typeof titles> }) {
  return <h1>{titles[at].trim()}</h1>;
}

const Remembered = memo(Tab);

export function Last({ titles }: { titles: IArray<string> }) {
  if (titles.length === 0) return null;
  const plain = <Tab titles={titles} at={titles.length - 1} />;
  const remembered = <Remembered titles={titles} at={0} />;
  return <>{plain}{remembered}</>;
}

export function witness(): boolean {
  return !renderToString(<Last titles={["a"]} />);
}
