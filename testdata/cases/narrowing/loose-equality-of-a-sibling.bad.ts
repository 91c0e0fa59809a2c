type Reply = { code: 200; body: string } | { code: "200"; body: null };

export function read({ code, body }: Reply): string {
  return code == 200 ? body.trim() : ""; // expect: narrowing
}

export function witness(): boolean {
  return read({ code: "200", body: null }) !== "";
}
