// config: {public: []}
interface Named { name: string }
interface Pet { name: string; collar: string | null }
interface Collared extends Named { collar?: string | null }
function strip(named: Named): void {
  const view: Collared = named;
  view.collar = null;
}
async function describe(pet: Pet): Promise<number> {
  if (pet.collar === null) return 0;
  await Promise.resolve();
  return pet.collar.length; // expect: narrowing
}
export async function witness(): Promise<boolean> {
  const pet: Pet = { name: "Rex", collar: "red" };
  const size = describe(pet);
  strip(pet);
  return (await size) !== 3;
}
