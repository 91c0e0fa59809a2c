// preset: strict
const WORD = Object.freeze(/a/i);

export const witness = () => void WORD.test("a");
