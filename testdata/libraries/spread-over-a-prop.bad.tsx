// preset: strict
import { renderToString } from "react-dom/server";

function Badge({ label }: { label: string }) {
  return label.trim();
}

export function Default(props: { label?: string }) {
  return <Badge label="New" {...props} />; // expect: variance
}

export function witness(): boolean {
  return !renderToString(<Default label={undefined} />);
}
