import { formatTable, type Table } from '../bench/table.ts';

/** The page with these tables between the comments `<!-- name -->` and `<!-- /name -->`, in place of what was there. */
export function withTables(page: string, name: string, tables: readonly Table[]): string {
  const [opening, closing] = [`<!-- ${name} -->`, `<!-- /${name} -->`];
  const [start, end] = [page.indexOf(opening), page.indexOf(closing)];
  if (start < 0 || end < start) throw new Error(`The page needs ${opening} and, after it, ${closing}.`);
  // One level down, under the page's own headings.
  const sections = tables.map((table) => `#${formatTable(table)}`);
  return [page.slice(0, start) + opening, ...sections, page.slice(end)].join('\n\n');
}
