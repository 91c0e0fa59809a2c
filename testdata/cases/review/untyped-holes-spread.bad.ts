// preset: strict
export const blank: string[] = [...Array(3)]; // expect: any

export const witness = () => blank.forEach((name) => name.trim());
