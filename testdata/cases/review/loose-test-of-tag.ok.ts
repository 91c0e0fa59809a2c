// preset: strict
type Reply = { status: 200; body: string } | { status: string; error: string };
function show(reply: Reply) {
  return reply.status === 200 ? reply.body.trim() : "";
}
export function witness() { return show({ status: "200", error: "" }) === "a"; }
