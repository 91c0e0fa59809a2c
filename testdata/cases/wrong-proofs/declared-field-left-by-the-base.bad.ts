// preset: strict
interface Pet { name: string }
interface Dog extends Pet { breed: string }

class Home {
  pet: Pet;
  constructor(pet: Pet) { this.pet = pet; }
}

class Kennel extends Home {
  declare pet: Dog; // expect: variance
  constructor(pet: Pet) { super(pet); }
}

export function witness(): boolean {
  return new Kennel({ name: "Rex" }).pet.breed.trim() === "";
}
