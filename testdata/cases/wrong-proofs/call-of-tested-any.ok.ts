// preset: strict
function close(stream: { end?: (code: number) => void }) {
  if (stream && typeof stream.end === "function") stream.end(0);
}
export function witness() {
  close({ end: (reason: number) => reason.toFixed() });
}
