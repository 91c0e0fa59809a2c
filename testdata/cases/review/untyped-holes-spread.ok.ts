// preset: strict
export const blank: string[] = [...Array(3).fill("")];

export const witness = () => blank.forEach((name) => name.trim());
