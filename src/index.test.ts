import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';

/** Types too, which a look at the loaded module would miss. */
function namesExportedBy(entry) {
  const { statements } = ts.createSourceFile(
    entry,
    readFileSync(join(__dirname, entry), 'utf8'),
    ts.ScriptTarget.Latest,
  );
  const namesIn = ({ isTypeOnly, exportClause }) =>
    exportClause.elements.map((each) => `${each.name.text}${isTypeOnly || each.isTypeOnly ? ' (type)' : ''}`);
  return statements.flatMap(namesIn).sort();
}

// A released name is a promise. A line may be added to these lists, and never taken out.
it.each(['index.ts', 'testing/index.ts', 'openapi/index.ts', 'redis/index.ts'])('%s exports these names', (entry) => {
  expect(namesExportedBy(entry).join('\n')).toMatchSnapshot();
});

it('loads no heavy or optional dependency with the main entry', () => {
  const heavy = ['handlebars', 'iconv-lite', 'intl-messageformat', 'mime-types', '@fastify/busboy', 'ioredis'];
  const loaded = [];
  for (const name of heavy) jest.doMock(name, () => loaded.push(name));
  expect(jest.requireActual('./index').startServer).toBeInstanceOf(Function);
  expect(loaded).toEqual([]);
});
