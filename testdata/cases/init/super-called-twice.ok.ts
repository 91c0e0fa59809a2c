class Base {}

class Derived extends Base {
  constructor(early: boolean) {
    if (early) super();
    else super();
  }
}

export const witness = () => void new Derived(true);
