// config: {public: []}
interface Parcel { label: string | null }
interface Tagged { label: string | null }
const seen: Tagged[] = [];
function sweep(): void { for (const each of seen) each.label = null; }
async function describe(parcel: Parcel): Promise<number> {
  if (parcel.label === null) return 0;
  await Promise.resolve();
  return parcel.label.length;
}
export async function witness(): Promise<boolean> {
  const parcel: Parcel = { label: "a" };
  seen.push({ label: "b" });
  const size = describe(parcel);
  sweep();
  return (await size) !== 1;
}
