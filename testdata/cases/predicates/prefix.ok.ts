import type { Refined } from "rsc-verify";

type Secure = Refined<string, "v.startsWith('https://')">;
type Web = Refined<string, "v.startsWith('http') && !v.endsWith('.exe')">;

export function web(url: Secure, big: boolean): Web {
  return url.endsWith("exe") ? (big ? "https://example.com/big" : "http://example.com") : url;
}

export function secure(url: string): Secure {
  return url.startsWith("https://a") ? url : "https://" + url;
}

export function scheme(url: Secure): string {
  return url[7];
}

export function witness(): boolean {
  return scheme(secure("http")) === undefined;
}
