/** The listeners of a lint rule that is shown the literal of each relative import or re-export. */
export function onEachImport(check) {
  const listener = ({ source }) => {
    if (source?.value?.startsWith('.')) check(source);
  };
  return {
    ImportDeclaration: listener,
    ImportExpression: listener,
    ExportNamedDeclaration: listener,
    ExportAllDeclaration: listener,
  };
}
