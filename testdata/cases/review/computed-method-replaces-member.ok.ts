// preset: strict
function make(key: "run" | "stop") {
  const job = { name: "a", [key]() {} };
  job.name.trim();
}

export const witness = () => make("run");
