// preset: strict
class Named {
  constructor(public name: string) {}
}
function Logged<T extends new (...args: any[]) => Named>(Base: T) {
  return class extends Base {
    constructor(...args: any[]) {
      super(...args);
    }
  };
}
export function witness() {
  new (Logged(Named))("Ann").name.trim();
}
