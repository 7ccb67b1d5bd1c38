// Stands in for the types of the package `xpath`, which would bring the DOM's into the whole program: see `paths` in tsconfig.json.
declare const library: unknown;
export default library;
