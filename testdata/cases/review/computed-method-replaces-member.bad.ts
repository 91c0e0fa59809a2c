// preset: strict
function make(key: string) {
  const job = { name: "a", [key]() {} }; // expect: variance
  job.name.trim();
}

export const witness = () => make("name");
