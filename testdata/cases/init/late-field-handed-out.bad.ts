class Form {
  name!: string; // expect: init
}

export const create = () => new Form();

export const witness = () => void Reflect.get(create(), "name").trim();
