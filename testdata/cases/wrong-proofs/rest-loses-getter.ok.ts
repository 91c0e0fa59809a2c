// preset: strict
interface Person { id: number; name: string }
class Member { id = 1; name = "a"; }
function anonymous(person: Person) {
  const { id, ...rest } = person;
  return rest;
}
export function witness() { anonymous(new Member()).name.trim(); return false; }
