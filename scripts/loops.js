import { ForOfStatement, Node, Source, Tokenizer } from 'assemblyscript';
import { Transform } from 'assemblyscript/transform';

/** The most turns of an unrolled loop. The compiler drops those that a constant count leaves out. */
const MAX_TURNS = 24;

/** Replaces each node under this one, and then this one, by what `replace` makes of it. */
function rewrite(node, replace) {
  for (const [key, child] of Object.entries(node)) {
    if (child instanceof Node || Array.isArray(child)) node[key] = rewrite(child, replace);
  }
  return replace(node);
}

/** Parses a statement, and puts the given nodes in the place of their names. */
function fill(parser, { source }, template, parts) {
  const statement = parser.parseStatement(
    new Tokenizer(new Source(source.sourceKind, source.normalizedPath, template)),
  );
  return rewrite(statement, (node) => (node.expression === parts.BODY ? parts.BODY : (parts[node.text] ?? node)));
}

const overSlots = (item) => `{
  const _list = LIST;
  let _slot = firstSlot(_list);
  const _end = _slot + usize(_list.length) * SLOT_BYTES;
  if (_slot < _end) do { const ${item} = itemIn(_list, _slot); BODY; } while ((_slot += SLOT_BYTES) < _end);
}`;

function turnByTurn(item) {
  let turns = `if (MOST > ${MAX_TURNS}) ERROR("This loop is too long to unroll.");`;
  for (let turn = MAX_TURNS - 1; turn >= 0; turn--)
    turns = `if (${turn} < MOST) if (${turn} < COUNT) { { const ${item} = ${turn}; BODY; } ${turns} }`;
  return turns;
}

/**
 * Gives the core `for (const item of list)`, which AssemblyScript parses but cannot compile, and
 * `for (const index of unrolled(count))`. assembly/simd/loops.ts describes both.
 */
export default class Loops extends Transform {
  afterParse(parser) {
    const expand = (node) => {
      if (!(node instanceof ForOfStatement)) return node;
      const { variable, iterable, body, range } = node;
      const item = variable.declarations[0].name.text;
      if (iterable.expression?.text !== 'unrolled')
        return fill(parser, range, overSlots(item), { LIST: iterable, BODY: body });
      const [count, most = count] = iterable.args;
      return fill(parser, range, turnByTurn(item), { COUNT: count, MOST: most, BODY: body });
    };
    for (const source of parser.sources) if (!source.isLibrary) rewrite(source.statements, expand);
  }
}
