// preset: strict
function close(stream: any) {
  if (stream && typeof stream.end === "function") stream.end(0); // expect: any
}
export function witness() {
  close({ end: (reason: string) => reason.trim() });
}
