// preset: strict
interface Person { id: number; name: string }
class Member { id = 1; get name() { return "a"; } }
function anonymous(person: Person) {
  const { id, ...rest } = person; // expect: variance
  return rest;
}
export function witness() { anonymous(new Member()).name.trim(); return false; }
