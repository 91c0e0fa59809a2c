// preset: strict
import type { ComponentType } from "react";
import { renderToString } from "react-dom/server";

function anonymous<P extends { name: string | null }>(Inner: ComponentType<P>) {
  return (props: P) => <Inner {...props} name={null} />;
}

function Badge({ name }: { name: string }) {
  return name.trim();
}

const Hidden = anonymous(Badge); // expect: variance

export function witness(): boolean {
  return !renderToString(<Hidden name="Ann" />);
}
