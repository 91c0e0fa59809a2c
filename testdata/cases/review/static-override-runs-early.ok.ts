// preset: strict
class Model {
  static table() { return "model"; }
  static query() { return this.table(); }
}
class User extends Model {
  static prefix = "app";
  static all = User.query();
  
  static override table() { return this.prefix.trim(); }
}
export function witness() { return User.all === ""; }
