class Base {}

class Maybe extends Base {
  constructor(ready: boolean) { // expect: init
    if (ready) super();
  }
}

export function witness(): boolean {
  new Maybe(false);
  return false;
}
