class Base {}

class Maybe extends Base {
  constructor(ready: boolean) {
    if (ready) super();
    else super();
  }
}

export function witness(): boolean {
  new Maybe(false);
  return false;
}
