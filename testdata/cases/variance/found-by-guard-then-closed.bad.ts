// preset: strict
class Link {
  address: string | null = "a";
  close(): void {
    this.address = null;
  }
}

function drop(links: Link[]): string | undefined {
  const open = links.find((link): link is Link & { address: string } => link.address !== null); // expect: variance
  open?.close();
  return open?.address.trim();
}

export function witness(): void {
  drop([new Link()]);
}
