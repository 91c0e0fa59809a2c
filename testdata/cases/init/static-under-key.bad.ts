class Config {
  static host: string;
}

function host(): string {
  return Config["host"].trim(); // expect: init
}

export function witness(): boolean {
  host();
  return false;
}
