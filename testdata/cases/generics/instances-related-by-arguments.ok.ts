// preset: strict
type Labels<T> = Record<keyof T, string>;

interface Person { name: string }
interface Member { name: string; nick?: string }

const people: Labels<Person> = { name: "Name" };
const members: Labels<Member> = { ...people, nick: "Nick" };

export const witness = () => void members.nick.trim();
