class Base {}

class Derived extends Base {
  constructor(early: boolean) {
    if (early) super();
    super(); // expect: init
  }
}

export const witness = () => void new Derived(true);
