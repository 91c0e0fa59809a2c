// preset: strict
const all: Note[] = [];

class Note {
  text: string;
  constructor(json: string) {
    
    this.text = String(JSON.parse(json));
    all.push(this);
  }
}

export function witness(): boolean {
  try {
    new Note("{");
  } catch {
    new Note("1");
  }
  return all.some((note) => note.text === undefined);
}
