import { Transform } from 'assemblyscript/transform';

/**
 * Lets the core write `a * b + c` on SIMD lanes. AssemblyScript looks up a v128's operators on its
 * built-in class V128, which has none, so this compiler transform hands it those of
 * assembly/simd/operators.ts.
 */
export default class LaneOperators extends Transform {
  afterParse(parser) {
    const statements = parser.sources.flatMap((source) => source.statements);
    const findClass = (name) => statements.find((node) => node.members && node.name?.text === name);
    findClass('V128').members.push(...findClass('LaneOperators').members.splice(0));
  }
}
