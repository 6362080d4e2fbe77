import { unionConstituents } from "#ts-api-utils";
import ts from "#typescript";
import { IDENTITY_TESTS, KEY_RENAMERS, MEMBER_SELECTORS, READONLY_COLLECTIONS } from "../../../knowledge/readonly.js";
import { Service } from "../../../program/analysis.js";
import type { Checker } from "../../../program/checker.js";
import { ModuleGraph } from "../../../program/modules/module-graph.js";
import { isLibraryFile, ownFilesOf } from "../../../program/modules/own-files.js";
import { indexOf, usedName, type FileIndex, type TypeUse } from "../../../program/syntax/file-index.js";
import { NameTable } from "../../../program/syntax/name-table.js";
import { nameText } from "../../../program/syntax/names.js";
import { contains, isCall, isPrivate, walk, type Call } from "../../../program/syntax/nodes.js";
import { addToGroup, remember, weakly } from "../../../support/memo.js";
import { reachable } from "../../../support/reachable.js";
import { namedHolderOf } from "../members.js";
import { Shapes } from "../shapes.js";
import { Callers } from "./callers.js";
import { isOfHiddenType } from "./hidden-types.js";
import { ProjectIndex } from "./project-index.js";

/** Type-level code whose result changes when a type that it is given gains a `readonly`. */
export type Probe = "identity" | "renaming" | "indexing" | "mutable-collection";

/** The types that each probe looks at in a file. */
const SUBJECTS: Record<Probe, (index: FileIndex, checker: Checker) => readonly ts.TypeNode[]> = {
  // `<T>() => T extends X ? 1 : 2` is the idiom that makes the compiler compare two types for identity.
  identity: ({ conditionalTypes }) =>
    conditionalTypes
      .filter(({ parent }) => ts.isFunctionTypeNode(parent) && parent.typeParameters && !parent.parameters.length)
      .map(({ extendsType }) => extendsType),
  renaming: ({ mappedTypes }) =>
    mappedTypes.filter(renamesKeys).flatMap(({ typeParameter }) => typeParameter.constraint ?? []),
  indexing: ({ keyQueries }) => keyQueries.filter(selectsMemberTypes).map(({ type }) => type),
  "mutable-collection": ({ conditionalTypes, mappedTypes }, checker) => [
    ...conditionalTypes
      .filter(
        ({ extendsType }) => spellsMutableCollection(extendsType) || mayNameMutableCollection(extendsType, checker),
      )
      .map(({ checkType }) => checkType),
    ...mappedTypes.filter(stripsReadonlyInDepth).flatMap(({ typeParameter }) => typeParameter.constraint ?? []),
  ],
};

const KNOWN_NAMES: Record<Probe, readonly string[]> = {
  identity: IDENTITY_TESTS,
  renaming: KEY_RENAMERS,
  indexing: MEMBER_SELECTORS,
  "mutable-collection": [],
};

/** Finds the members of the types that reach a probe, directly or through generic declarations. */
export class TypeProbes extends Service {
  readonly #subjects = new Map<Probe, ReadonlyMap<ts.SourceFile, readonly ts.Node[]>>();
  readonly #visible = new Map<Probe, Map<ts.SourceFile, readonly ReadonlySet<ts.Node>[]>>();
  readonly #members = new Map<readonly ts.Node[], ReadonlySet<ts.Node>>();

  reaches(member: ts.NamedDeclaration, probe: Probe): boolean {
    if (probe !== "indexing" && isPrivate(member)) return false;
    const byFile = remember(this.#subjects, probe, () => this.#subjectsOf(probe));
    if (byFile.size === 0) return false;
    const declaring = member.getSourceFile();
    if (isOfHiddenType(member)) {
      const own = byFile.get(declaring);
      return !!own && this.#membersOf(own, probe).has(member);
    }
    const tables = remember(
      remember(this.#visible, probe, () => new Map<ts.SourceFile, readonly ReadonlySet<ts.Node>[]>()),
      declaring,
      () =>
        [...byFile]
          .filter(([file]) => this.analysis.get(ModuleGraph).sees(file, declaring))
          .map(([, subjects]) => this.#membersOf(subjects, probe))
          .filter(({ size }) => size > 0),
    );
    return tables.some((members) => members.has(member));
  }

  #membersOf(subjects: readonly ts.Node[], probe: Probe): ReadonlySet<ts.Node> {
    const { program, checker } = this.analysis;
    return remember(this.#members, subjects, () => {
      const types = subjects.map((node) => checker.getTypeAtLocation(ts.isTypeOperatorNode(node) ? node.type : node));
      const shapes = this.analysis.get(Shapes);
      if (probe !== "indexing") return shapes.membersWithin(types, (file) => !isLibraryFile(program, file));
      const objects = types.flatMap((type) => shapes.objectsIn(type));
      const elements = objects
        .filter((type) => checker.isArrayType(type))
        .flatMap((type) => shapes.typeArgumentsOf(type));
      const members = [...objects, ...elements.flatMap((type) => shapes.objectsIn(type))].flatMap((type) => [
        ...shapes.propertiesOf(type).values(),
      ]);
      return new Set(members.flatMap(({ declarations }) => declarations ?? []));
    });
  }

  #subjectsOf(probe: Probe): ReadonlyMap<ts.SourceFile, readonly ts.Node[]> {
    const { program } = this.analysis;
    const index = this.analysis.get(ProjectIndex);
    const isOwn = (file: ts.SourceFile): boolean => !isLibraryFile(program, file);
    // Tests for collections are too many to know by name, so the installed packages' declarations are read as well.
    const libraries = (probe === "mutable-collection" ? program.getSourceFiles() : [])
      .filter((file) => !isOwn(file) && !program.isSourceFileDefaultLibrary(file))
      .map(indexOf);
    const libraryUses = new NameTable(libraries.map(({ typeUses }) => typeUses));
    const spelled = [...ownFilesOf(program).map(indexOf), ...libraries].flatMap((each) =>
      SUBJECTS[probe](each, this.analysis.checker),
    );
    const comparers = new Set<string | undefined>(
      probe === "identity"
        ? [...IDENTITY_TESTS, ...spelled.flatMap(genericsMentionedIn).map(({ name }) => nameText(name))]
        : [],
    );
    const operands = (use: TypeUse | Call): readonly ts.Node[] =>
      comparers.has(nameText(usedName(use))) && comparesWithKeyword(use) ? [] : operandsOf(use);
    const seeds = [
      ...spelled,
      ...KNOWN_NAMES[probe]
        .flatMap((name) => [...index.typeUses.get(name), ...index.calls.get(name)])
        .flatMap(operands),
    ];
    const operandsGivenTo = (generic: ts.NamedDeclaration): readonly ts.Node[] => {
      const holder = ts.isFunctionLike(generic) ? calleeOf(generic) : generic;
      if (!holder) return [];
      const inLibraries = isOwn(holder.getSourceFile()) ? [] : libraryUses.get(nameText(holder.name) ?? "");
      const isType = ts.isTypeAliasDeclaration(generic) || ts.isInterfaceDeclaration(generic);
      return [
        ...index.typeUsesOf(holder, ({ typeArguments }) => !!typeArguments),
        ...inLibraries.filter((use) => index.refersTo(usedName(use), holder)),
        ...(isType ? [] : this.analysis.get(Callers).of(holder)),
      ].flatMap(operands);
    };
    const spread = (starts: readonly ts.Node[], goesOn: (subject: ts.Node) => boolean): readonly ts.Node[] => {
      const opened = new Set<ts.Node>();
      const open = (generic: ts.NamedDeclaration): readonly ts.Node[] =>
        opened.has(generic) ? [] : (opened.add(generic), operandsGivenTo(generic));
      return [...reachable(starts, (subject) => (goesOn(subject) ? genericsMentionedIn(subject).flatMap(open) : []))];
    };
    // `T extends unknown[]` says nothing of the members of `T`, until it is asked of something like `T[Key]`.
    const isOnMembers = (subject: ts.Node): boolean => !isTypeParameter(subject) || hasObjectPattern(subject);
    const takesApart = (subject: ts.Node): boolean =>
      isOnMembers(subject) && (genericsMentionedIn(subject).length > 0 || hasObjectPattern(subject));
    const starts =
      probe === "mutable-collection" ? spread(seeds, (subject) => !isOnMembers(subject)).filter(takesApart) : seeds;
    const subjects = spread(starts, () => true);
    const byFile = new Map<ts.SourceFile, ts.Node[]>();
    for (const subject of subjects) {
      // A bare type parameter stands for the arguments that were just collected.
      if (isOwn(subject.getSourceFile()) && !isTypeParameter(subject))
        addToGroup(byFile, subject.getSourceFile(), subject);
    }
    return byFile;
  }
}

function isTypeParameter(subject: ts.Node): boolean {
  const node = ts.isTupleTypeNode(subject) && subject.elements.length === 1 ? subject.elements[0] : subject;
  if (!ts.isTypeReferenceNode(node) || node.typeArguments) return false;
  const declares = (outer: ts.Node): boolean =>
    !!(outer as Partial<ts.SignatureDeclaration>).typeParameters?.some(
      ({ name }) => name.text === nameText(node.typeName),
    );
  return ts.findAncestor(node, declares) !== undefined;
}

/** The subject of `T extends { items: unknown[] }`. */
function hasObjectPattern(subject: ts.Node): boolean {
  const { parent } = subject;
  if (!ts.isConditionalTypeNode(parent) || parent.checkType !== subject) return false;
  const pattern = parent.extendsType;
  return ts.isTypeLiteralNode(pattern) || (ts.isTypeReferenceNode(pattern) && nameText(pattern.typeName) === "Record");
}

/** `{ -readonly [Key in keyof T]: Mutable<T[Key]> }` asks for mutable collections where `T` has readonly ones. */
function stripsReadonlyInDepth({ readonlyToken, type }: ts.MappedTypeNode): boolean {
  return readonlyToken?.kind === ts.SyntaxKind.MinusToken && !!type && !ts.isIndexedAccessTypeNode(type);
}

function operandsOf(use: TypeUse | Call): readonly ts.Node[] {
  return use.typeArguments ?? (isCall(use) ? (use.arguments ?? []) : []);
}

/** `Equals<T, void>` comes out the same whatever modifiers `T` has. */
function comparesWithKeyword({ typeArguments }: TypeUse | Call): boolean {
  const isKeyword = (type: ts.TypeNode): boolean =>
    ts.isToken(type) || ts.isLiteralTypeNode(type) || (ts.isTypeLiteralNode(type) && type.members.length === 0);
  return !!typeArguments && typeArguments.length >= 2 && typeArguments.slice(0, 2).some(isKeyword);
}

function calleeOf(signature: ts.SignatureDeclaration): ts.NamedDeclaration | undefined {
  if (signature.name || "body" in signature) return namedHolderOf(signature);
  return ts.findAncestor(signature, (node) => ts.isVariableDeclaration(node) || ts.isPropertySignature(node));
}

/** The declarations around a type whose type parameters it depends on. */
const genericsMentionedIn = weakly((subject: ts.Node): readonly ts.NamedDeclaration[] => {
  const names = new Set<string | undefined>();
  const addNames = (root: ts.Node): void => {
    walk(root, (node) => void (ts.isTypeReferenceNode(node) && names.add(nameText(node.typeName))));
  };
  if (ts.isTypeNode(subject)) addNames(subject);
  const generics: ts.NamedDeclaration[] = [];
  for (let node = subject.parent; node; node = node.parent) {
    // What is inferred comes from the type that is checked.
    if (ts.isConditionalTypeNode(node)) addNames(node.checkType);
    const { typeParameters } = node as Partial<ts.SignatureDeclaration>;
    if (typeParameters?.some(({ name }) => names.has(name.text))) generics.push(node as ts.NamedDeclaration);
  }
  return generics;
});

/** Whether a write to a property of the result is, under another name, subject to the `readonly` of the source. */
function renamesKeys({ nameType, typeParameter, readonlyToken }: ts.MappedTypeNode): boolean {
  const keepsName = (type: ts.TypeNode): boolean => {
    if (ts.isParenthesizedTypeNode(type)) return keepsName(type.type);
    if (ts.isConditionalTypeNode(type)) return keepsName(type.trueType) && keepsName(type.falseType);
    if (!ts.isTypeReferenceNode(type)) return type.kind === ts.SyntaxKind.NeverKeyword;
    const name = nameText(type.typeName);
    return name === "Exclude" || name === "Extract" || name === typeParameter.name.text;
  };
  const { constraint } = typeParameter;
  return !!nameType && !readonlyToken && !!constraint && ts.isTypeOperatorNode(constraint) && !keepsName(nameType);
}

/**
 * `T[keyof T]` and a generic `Key extends keyof T` can take a member's type away from its name. A mapped type can too,
 * unless it leaves `T[Key]` where it was.
 */
function selectsMemberTypes({ type, parent }: ts.TypeOperatorNode): boolean {
  const outer: ts.Node = parent.parent;
  const mapped = ts.isTypeParameterDeclaration(parent) && ts.isMappedTypeNode(outer) ? outer : undefined;
  if (!mapped) {
    const isGeneric = genericsMentionedIn(type).length > 0 && !ts.isConditionalTypeNode(parent);
    return isGeneric || ts.isIndexedAccessTypeNode(parent);
  }
  if (ts.isIndexedAccessTypeNode(mapped.parent)) return true;
  const isInPlace = (node: ts.Node): boolean =>
    (ts.isUnionTypeNode(node.parent) ? node.parent : node).parent === mapped;
  return contains(mapped, (node) => ts.isIndexedAccessTypeNode(node) && !isInPlace(node));
}

function spellsMutableCollection(pattern: ts.TypeNode): boolean {
  const isMutable = (node: ts.Node): boolean =>
    ts.isTypeReferenceNode(node)
      ? READONLY_COLLECTIONS.has(nameText(node.typeName) ?? "")
      : ts.isArrayTypeNode(node) && !ts.isTypeOperatorNode(node.parent) && !ts.isRestTypeNode(node.parent);
  return contains(pattern, isMutable, (node) => !(ts.isParameter(node) && node.dotDotDotToken));
}

/** By an alias or a type parameter. Packages have too many of those to ask about. */
function mayNameMutableCollection(pattern: ts.TypeNode, checker: Checker): boolean {
  if (!ts.isTypeReferenceNode(pattern) || pattern.getSourceFile().isDeclarationFile) return false;
  const parts = unionConstituents(checker.getTypeFromTypeNode(pattern));
  return parts.some((part) => READONLY_COLLECTIONS.has(part.symbol?.name) || part.isTypeParameter());
}
