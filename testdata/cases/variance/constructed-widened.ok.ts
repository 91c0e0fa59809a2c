// preset: strict
class Team {
  names = ["Ann"];
  longest(): number {
    return Math.max(...this.names.map((name) => name.length));
  }
}

export function witness(): boolean {
  const Group: new () => { names: (string | null)[]; longest(): number } = Team;
  const group = new Group();
  group.names.includes(null);
  return group.longest() === 0;
}
