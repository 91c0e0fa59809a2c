// preset: strict
interface Pet { name: string }
interface Dog extends Pet { breed: string }

class Home {
  pet: Pet;
  constructor(pet: Pet) { this.pet = pet; }
}

class Kennel extends Home {
  declare pet: Dog;
  constructor(pet: Dog) { super(pet); }
}

export function witness(): boolean {
  return new Kennel({ name: "Rex", breed: "pug" }).pet.breed.trim() === "";
}
