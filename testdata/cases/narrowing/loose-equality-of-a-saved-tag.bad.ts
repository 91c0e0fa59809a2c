type Reply = { code: 200; body: string } | { code: "200"; error: string };

export function read(reply: Reply): string {
  const { code } = reply;
  return code == 200 ? reply.body.trim() : ""; // expect: narrowing
}

export function witness(): boolean {
  return read({ code: "200", error: "" }) !== "";
}
