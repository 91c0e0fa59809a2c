// preset: strict
export function byOwner(owners: readonly string[]): Record<string, number[]> {
  const groups: Record<string, number[]> = Object.create(null);
  owners.forEach((owner, i) => {
    if (!groups[owner]) groups[owner] = [];
    groups[owner].push(i);
  });
  return groups;
}

export function witness(): boolean {
  return Object.keys(byOwner(["a", "b"])).length !== 2;
}
