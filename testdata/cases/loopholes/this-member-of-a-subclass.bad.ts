// preset: strict
class Field {
  value: string | null = null;
  blank(): this["value"] {
    return null; // expect: variance
  }
}

class Text extends Field {
  override value = "a";
}

export function witness(): void {
  new Text().blank().trim();
}
