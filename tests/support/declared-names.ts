// Compares the names in a knowledge table with those that the types of its packages declare.
import ts from "typescript";
import { packageOf, tableOwnersOf } from "../../src/program/resolve/provenance.js";

export const words = (text = "") => text.split(/\s+/).filter(Boolean);

function namedIn(file) {
  const found = [];
  const visit = (node) => {
    if (node.name && (!ts.isParameter(node) || (node.type && ts.isFunctionTypeNode(node.type)))) found.push(node);
    ts.forEachChild(node, visit);
  };
  visit(file);
  return found;
}

const asMembers = (byOwners = {}) => Object.entries(byOwners).map(([owners, names]) => [owners, { [names]: true }]);

/** The owners, members and handles of a table that no file of `packages` in the program declares. */
export function undeclaredNames(program, library, packages = library.packages) {
  const declarations = program
    .getSourceFiles()
    .filter((file) => packages.includes(packageOf(program, file)))
    .flatMap((file) => namedIn(file).map((node) => ({ name: node.name.getText(file), owners: tableOwnersOf(node) })));
  const names = new Set(declarations.flatMap(({ name, owners }) => [name, ...owners]));
  const members = new Set(declarations.flatMap(({ name, owners }) => owners.map((owner) => `${owner} ${name}`)));
  const tables = [
    ...Object.entries(library.functions),
    ...asMembers(library.acts),
    ...asMembers(library.world),
    ...Object.entries(library.lends ?? {}),
  ];
  const missing = tables.flatMap(([owners, listed]) => [
    ...words(owners).filter((owner) => !names.has(owner)),
    ...Object.keys(listed)
      .flatMap((keys) => words(keys).map((key) => key.split("/")[0]))
      .filter((name) => name !== "*" && name !== "new" && !words(owners).includes(name))
      // Subscribers are lent what any observable of the type emits.
      .filter((name) => name !== "subscribe" && !words(owners).some((owner) => members.has(`${owner} ${name}`)))
      .map((name) => `${words(owners)[0]}.${name}`),
  ]);
  const types = [...words(library.handles), ...words(library.handleGivers)];
  return [...new Set([...missing, ...types.filter((name) => !names.has(name))])];
}
