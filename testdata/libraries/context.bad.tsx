import type { nat } from "rsc-verify";
import { createContext, useContext } from "react";
import { renderToString } from "react-dom/server";

const Depth = createContext<nat>(-1); // expect: refinement

function indent(depth: nat): string {
  return " ".repeat(depth);
}

function Line() {
  return <pre>{indent(useContext(Depth))}</pre>;
}

export function Outline() {
  const depth = useContext(Depth);
  const older = <Depth.Provider value={depth - 1}><Line /></Depth.Provider>; // expect: refinement
  const newer = <Depth value={depth - 2}><Line /></Depth>; // expect: refinement
  return <>{older}{newer}<Depth.Consumer>{(own) => indent(own)}</Depth.Consumer></>;
}

export function witness(): boolean {
  return !renderToString(<Outline />);
}
