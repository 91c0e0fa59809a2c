// preset: strict
import { renderToString } from "react-dom/server";

function Badge({ label }: { label: string }) {
  return label.trim();
}

export function witness(): boolean {
  return !renderToString(<Badge {...JSON.parse("{}")} />); // expect: any
}
