class Config {
  static host: string = "";
}

function host(): string {
  return Config["host"].trim();
}

export function witness(): boolean {
  host();
  return false;
}
