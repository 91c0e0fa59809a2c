// preset: strict
import { renderToString } from "react-dom/server";

function Badge({ label }: { label: string }) {
  return label.trim();
}

export function witness(): boolean {
  return !renderToString(<Badge label={String(JSON.parse("1"))} />);
}
