let db: { name: string };

async function connect(): Promise<void> {
  await Promise.resolve();
  db = { name: "main" };
}

export async function start(): Promise<string> {
  await connect();
  return db.name;
}

export async function witness(): Promise<boolean> {
  return (await start()) !== "main";
}
