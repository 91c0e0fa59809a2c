// preset: strict
class Model {
  static create() {
    return new this();
  }
  static sample() {
    return [this.create()];
  }
  describe(): string {
    return "";
  }
}
abstract class Named extends Model {
  abstract name(): string;
  override describe(): string {
    return this.name();
  }
}
class User extends Named {
  name(): string {
    return "Ann";
  }
}
export function witness() {
  const models = Named.sample(); // expect: variance
  models.forEach((model) => model.describe());
  return false;
}
