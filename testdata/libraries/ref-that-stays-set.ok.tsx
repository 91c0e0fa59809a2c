import { useEffect, useRef } from "react";
import { renderToString } from "react-dom/server";

export function Editor({ run }: { run: (job: () => void) => void }) {
  const host = useRef<HTMLDivElement>(null);
  const view = useRef<{ text: string } | null>({ text: "a" });
  useEffect(() => {
    if (!host.current) return;
    run(() => {});
    host.current.focus();
    return () => {
      view.current = null;
    };
  }, [host, run]);
  if (!view.current) return null;
  run(() => {
    view.current = { text: "b" };
  });
  return <div ref={host}>{view.current.text}</div>;
}

export function witness(): boolean {
  return !renderToString(<Editor run={(job) => job()} />);
}
