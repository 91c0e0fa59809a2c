// preset: strict
export function adopt(team: { lead: { name: string | null } }, user: { name: string }): void {
  Object.assign(team, { lead: { ...user } });
}
export function witness() {
  const user = { name: "Ann" };
  const team: { lead: { name: string | null } } = { lead: { name: null } };
  adopt(team, user);
  team.lead.name = null;
  user.name.trim();
  return false;
}
