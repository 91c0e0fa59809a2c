import { useEffect, useRef } from "react";
import { renderToString } from "react-dom/server";

export function Editor({ run }: { run: (job: () => void) => void }) {
  const host = useRef<HTMLDivElement>(null);
  const view = useRef<{ text: string } | null>({ text: "a" });
  useEffect(() => {
    void (async () => {
      if (!host.current) return;
      await Promise.resolve();
      host.current.focus(); // expect: narrowing
    })();
    return () => {
      view.current = null;
    };
  }, [host, run]);
  if (!view.current) return null;
  run(() => {
    view.current = null;
  });
  return <div ref={host}>{view.current.text}</div>; // expect: narrowing
}

export function witness(): boolean {
  return !renderToString(<Editor run={(job) => job()} />);
}
