// preset: strict
const WORD = Object.freeze(/a/g); // expect: immutability

export const witness = () => void WORD.test("a");
