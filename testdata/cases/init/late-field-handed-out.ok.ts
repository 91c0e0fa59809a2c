class Form {
  name = "a";
}

export const create = () => new Form();

export const witness = () => void Reflect.get(create(), "name").trim();
