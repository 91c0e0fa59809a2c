export async function widths(urls: string[], load: (url: string) => Promise<string>): Promise<number[]> {
  const wanted = [...urls];
  const pages = await Promise.all(wanted.map((url) => load(url)));
  return wanted.map((_, i) => pages[i].length);
}

export async function witness(): Promise<boolean> {
  return (await widths(["a"], async (url) => url)).length < 0;
}
