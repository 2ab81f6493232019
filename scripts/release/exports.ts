import { resolve } from 'node:path';
import { API, type Checker, type Signature, SymbolFlags, type Type, TypeFlags } from 'typescript/sync';
import { importFrom } from './commands.ts';
import { addField, type Fields } from './fields.ts';

const ENTRY_POINTS = [
  { name: 'qoffer', source: 'cli/library.ts', built: 'dist/library.js' },
  { name: 'qoffer/cdk', source: 'infra/pipeline.ts', built: 'dist/cdk.js' },
];

export interface Exports {
  /** Each export: `type`, or what `typeof` says of it in the built package. */
  names: Fields;
  /** The parameters of each function and constructor, which include the library's and the stack's options. */
  parameters: Fields;
  /** What each function resolves to, and the properties of each class. */
  results: Fields;
}

/** The name of a class or interface that another package declares. Its fields are not ours to keep. */
function foreignName(type: Type): string | undefined {
  const symbol = type.isClassOrInterface() ? type.getSymbol() : undefined;
  return symbol?.declarations.some(({ path }) => path.includes('/node_modules/')) ? symbol.name : undefined;
}

function addType(checker: Checker, fields: Fields, path: string, type: Type | undefined): void {
  if (!type || type.isErrorType()) throw new Error(`The type of ${path} is unknown. Run npm run typecheck.`);
  const foreign = foreignName(type);
  if (type.isUnionType()) for (const member of type.getTypes()) addType(checker, fields, path, member);
  else if (type.isStringLiteralType()) addField(fields, path, `'${type.value}'`);
  else if (!(type.flags & (TypeFlags.Object | TypeFlags.Intersection)))
    addField(fields, path, checker.typeToString(checker.getBaseTypeOfLiteralType(type)));
  else if (foreign) addField(fields, path, foreign);
  else if (type.getCallSignatures().length > 0) addField(fields, path, 'function');
  else if (checker.isArrayLikeType(type)) {
    addField(fields, path, 'array');
    addType(checker, fields, `${path}.[]`, type.getNumberIndexType());
  } else {
    addField(fields, path, 'object');
    for (const property of type.getProperties())
      addType(checker, fields, `${path}.${property.name}`, checker.getTypeOfSymbol(property));
    const anyKey = type.getStringIndexType();
    if (anyKey) addType(checker, fields, `${path}.*`, anyKey);
  }
}

function addSignature(checker: Checker, { parameters, results }: Exports, path: string, signature: Signature): void {
  addField(parameters, path, 'function', 'undefined');
  signature.getParameters().forEach((parameter, position) => {
    addType(checker, parameters, `${path}.${position}`, checker.getTypeOfSymbol(parameter));
    const declaration = parameter.declarations[0].resolve();
    if (declaration && 'initializer' in declaration && declaration.initializer)
      addField(parameters, `${path}.${position}`, 'undefined');
  });
  const returned = checker.getReturnTypeOfSignature(signature);
  addType(checker, results, path, returned && checker.getAwaitedType(returned));
}

/** What the package exports, as the compiler and Node see it. */
export async function captureExports(checkout: string): Promise<Exports> {
  const exports: Exports = { names: {}, parameters: {}, results: {} };
  const compiler = new API({ cwd: resolve(checkout) });
  try {
    const [{ program, checker }] = compiler
      .createSnapshot({ openProjects: [resolve(checkout, 'tsconfig.types.json')] })
      .getProjects();
    for (const { name, source, built } of ENTRY_POINTS) {
      const values = await importFrom<Record<string, unknown>>(checkout, built);
      const file = program.getSourceFile(resolve(checkout, source));
      const module = file && checker.getSymbolAtLocation(file);
      if (!module) throw new Error(`${source} is not a module of ${checkout}.`);
      for (const exported of checker.getExportsOfModule(module)) {
        const path = `${name}.${exported.name}`;
        addField(exports.names, path, exported.name in values ? typeof values[exported.name] : 'type');
        if (!(exported.name in values)) continue;
        const type = checker.getTypeOfSymbol(
          exported.flags & SymbolFlags.Alias ? checker.getAliasedSymbol(exported) : exported,
        );
        for (const signature of type ? [...type.getCallSignatures(), ...type.getConstructSignatures()] : [])
          addSignature(checker, exports, path, signature);
      }
    }
  } finally {
    compiler.close();
  }
  return exports;
}
