// Generates a client in each of Prisma's three forms, and runs the first on a driver that refuses to connect.
import path from "node:path";
import ts from "typescript";
import { beforeAll, describe, expect, test } from "vitest";
import { PRISMA } from "../../../src/knowledge/libraries/prisma.js";
import { undeclaredNames } from "../../support/declared-names.js";
import { writeFiles } from "../../support/files.js";
import { COMPILER_OPTIONS, succeed } from "../support/install.js";
import { disagreementsIn, runExamples } from "./support/examples.js";
import { testPackages } from "./support/index.js";

const SCHEMA = `
  datasource db {
    provider = "postgresql"
  }
  generator installed {
    provider = "prisma-client-js"
  }
  generator declared {
    provider = "prisma-client-js"
    output = "./declared"
  }
  generator source {
    provider = "prisma-client"
    output = "./source"
  }
  model Pet {
    id Int @id
    name String
  }
`;

const CLIENTS = { installed: "@prisma/client", declared: "./declared/index.js", source: "./source/client.js" };

const exampleOf = (client) => `declare function didIo(): void;
  import { Prisma, PrismaClient } from "${client}";
  const connect = async () => { didIo(); throw new Error("refused"); };
  const db = new PrismaClient({ adapter: { provider: "postgres", adapterName: "refusing", connect } });

  export const find = (id: number) => db.pet.findUnique({ where: { id } }); //> 1
  export const create = (data: { id: number; name: string }) => db.pet.create({ data }); //> { id: 1, name: "a" }
  export const raw = () => db.$queryRaw\`select 1\`;
  export const inTransaction = () => db.$transaction((tx) => tx.pet.count());
  export const fragment = (ids: number[]) => Prisma.sql\`id in (\${Prisma.join(ids)}) \${Prisma.raw("")}\`.text; //> [1]
`;

const project = testPackages({ install: { prisma: "7.10.1", "@prisma/client": "7.10.1" } });

describe("a generated client", () => {
  const programs = {};
  const fileOf = (form) => programs[form].getSourceFile(path.join(project.root, `use-${form}.ts`));
  let shown;

  beforeAll(() => {
    const { root } = project;
    writeFiles(root, { "schema.prisma": SCHEMA, "no-engine": "" });
    // Generating needs no engine, but the command would download one, and report its use.
    const offline = { PRISMA_SCHEMA_ENGINE_BINARY: "no-engine", CHECKPOINT_DISABLE: "1" };
    const env = { ...offline, XDG_CONFIG_HOME: root, XDG_CACHE_HOME: root };
    succeed(root, process.execPath, ["node_modules/prisma/build/index.js", "generate", "--no-hints"], env);
    const { options } = ts.convertCompilerOptionsFromJson(COMPILER_OPTIONS, root);
    for (const [form, client] of Object.entries(CLIENTS)) {
      writeFiles(root, { [`use-${form}.ts`]: exampleOf(client) });
      programs[form] = ts.createProgram(
        [path.join(root, `use-${form}.ts`)],
        options,
        ts.createCompilerHost(options, true),
      );
    }
    [shown] = Object.values(runExamples(root, [fileOf("installed")]));
  });

  test.each(Object.keys(CLIENTS))("declares each name in the table, and does what the analysis says: %s", (form) => {
    const file = fileOf(form);
    expect(programs[form].getSemanticDiagnostics(file).map(({ messageText }) => messageText)).toEqual([]);
    // Since version 7 `sqltag` is only another name for `sql`, and this form has its own copy of that export.
    expect(undeclaredNames(programs[form], PRISMA)).toEqual(form === "declared" ? ["*.sqltag"] : []);
    expect(disagreementsIn(programs[form], file, { [file.fileName.replace(/ts$/, "js")]: shown })).toEqual([]);
  });
});
