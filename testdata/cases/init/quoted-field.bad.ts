class Headers {
  "content-type": string;
}

export function witness(): boolean {
  new Headers()["content-type"].trim(); // expect: init
  return false;
}
