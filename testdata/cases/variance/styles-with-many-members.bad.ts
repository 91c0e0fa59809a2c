// preset: strict
type Digit = 0 | 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9;
type Properties<Theme> = { [K in `p${Digit}${Digit}`]?: K | ((theme: Theme) => string) | Style<Theme> };
type Selectors<Theme> = { [K in `:s${Digit}${Digit}`]?: K | Style<Theme> };
type Style<Theme> = Properties<Theme> | Selectors<Theme>;
interface Dark { shade: string }

function nested(style: Selectors<Dark>): void {
  const inner = style[":s00"];
  if (typeof inner === "object" && "p00" in inner) inner.p00 = (theme: Dark) => theme.shade.trim();
}

export function witness(): boolean {
  const plain: Properties<{}> = { p00: () => "" };
  const style: Selectors<{}> = { ":s00": plain };
  nested(style); // expect: variance
  return typeof plain.p00 === "function" && plain.p00({}) !== "";
}
